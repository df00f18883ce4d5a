//! Variables, and the paths that start from them.

use super::Nominal;
use crate::syntax::diagnostic::Span;
use std::hash::{Hash, Hasher};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// A number that no earlier call returned. It never reaches the output.
pub(super) fn unique_id() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// A term variable, equal only to its own clones.
#[derive(Clone)]
pub struct Var {
    id: u64,
    origin: Arc<(Arc<str>, Span)>,
}

impl Var {
    pub fn fresh(name: impl Into<Arc<str>>, span: Span) -> Self {
        Self {
            id: unique_id(),
            origin: Arc::new((name.into(), span)),
        }
    }

    pub fn name(&self) -> &Arc<str> {
        &self.origin.0
    }

    /// Where the variable is bound.
    pub fn span(&self) -> Span {
        self.origin.1
    }

    pub(super) fn id(&self) -> u64 {
        self.id
    }
}

impl PartialEq for Var {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Var {}

impl Hash for Var {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl std::fmt::Debug for Var {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}#{}", self.name(), self.id)
    }
}

/// A type variable, equal only to its own clones.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TypeVar(Var, Sort);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Sort {
    Plain,
    /// Written `B ...`. Only the notation needs to know.
    Dotted,
    Element,
}

impl TypeVar {
    pub fn fresh(name: impl Into<Arc<str>>) -> Self {
        Self(Var::fresh(name, Span::default()), Sort::Plain)
    }

    pub fn dotted(&self) -> Self {
        Self(self.0.clone(), Sort::Dotted)
    }

    pub fn is_dotted(&self) -> bool {
        self.1 == Sort::Dotted
    }

    /// The variable that a sequence's name means where one type is expected: any of its members.
    pub fn element(&self) -> Self {
        Self(self.0.clone(), Sort::Element)
    }

    pub fn is_element(&self) -> bool {
        self.1 == Sort::Element
    }

    pub fn name(&self) -> &Arc<str> {
        self.0.name()
    }
}

/// The spellings of a type's binders. They serve printing, so all are equal.
#[derive(Clone, Debug, Default)]
pub struct Hints(pub Vec<Arc<str>>);

impl Hints {
    pub fn get(&self, index: usize, default: &str) -> Arc<str> {
        self.0.get(index).cloned().unwrap_or_else(|| default.into())
    }
}

impl PartialEq for Hints {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Hints {}

impl Hash for Hints {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// What a proposition is about.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Name {
    Free(Var),
    /// A parameter of an enclosing arrow, the nearest being at depth 0. An
    /// arrow encloses its result and not its domain.
    Param {
        depth: u32,
        index: u32,
    },
}

impl Name {
    /// A parameter of the nearest arrow.
    pub fn param(index: usize) -> Self {
        Self::Param {
            depth: 0,
            index: index as u32,
        }
    }
}

impl From<&Var> for Name {
    fn from(var: &Var) -> Self {
        Self::Free(var.clone())
    }
}

/// A part of a value that cannot change.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Selector {
    Car,
    Cdr,
    /// An immutable field, counted among those that this struct itself declares.
    Field(Nominal, usize),
    /// The length of a proper list.
    Length,
}

/// A variable, or a part of its value. The selectors apply first to last.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Path {
    pub root: Name,
    pub selectors: Vec<Selector>,
}

impl Path {
    pub fn then(mut self, selectors: &[Selector]) -> Self {
        self.selectors.extend_from_slice(selectors);
        self
    }

    /// The homes of the structs whose fields it goes through.
    pub fn homes(&self) -> impl Iterator<Item = &Var> {
        self.selectors.iter().flat_map(|selector| match selector {
            Selector::Field(nominal, _) => nominal.homes(),
            _ => &[],
        })
    }

    /// The variable of the context that the path starts from.
    pub fn root_var(&self) -> Option<&Var> {
        match &self.root {
            Name::Free(var) => Some(var),
            Name::Param { .. } => None,
        }
    }
}

impl From<Name> for Path {
    fn from(root: Name) -> Self {
        Self {
            root,
            selectors: Vec::new(),
        }
    }
}

impl From<&Var> for Path {
    fn from(var: &Var) -> Self {
        Name::from(var).into()
    }
}

/// A row of the table of primitives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Primitive {
    pub index: u16,
    pub name: &'static str,
}

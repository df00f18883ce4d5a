//! Propositions, objects and type results.
//!
//! An atom is always about a variable: `(car x) ∈ A` is written `x ∈ (Pairof A ⊤)`.

use super::summary::{Summary, hash_of};
use super::{Atoms, Constant, Name, Path, Syntax, Type, Var};
use crate::stack::grow;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

#[derive(Clone)]
pub struct Prop(Arc<Node>);

struct Node {
    kind: PropKind,
    hash: u64,
    summary: Summary,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum PropKind {
    True,
    False,
    Is(Name, Type),
    IsNot(Name, Type),
    /// `≡`: both parts exist, and are one value. They are boxed to keep the commoner kinds small.
    Same(Box<Path>, Box<Path>),
    And(Prop, Prop),
    Or(Prop, Prop),
}

impl Prop {
    fn new(kind: PropKind) -> Self {
        let summary = match &kind {
            PropKind::True | PropKind::False => Summary::LEAF,
            PropKind::Is(name, ty) | PropKind::IsNot(name, ty) => {
                Summary::of_name(name).with(ty.summary())
            }
            PropKind::Same(a, b) => Summary::of_path(a).with(Summary::of_path(b)),
            PropKind::And(p, q) | PropKind::Or(p, q) => {
                Summary::LEAF.with(p.summary()).with(q.summary())
            }
        };
        Self(Arc::new(Node {
            hash: hash_of(&kind),
            kind,
            summary,
        }))
    }

    pub fn kind(&self) -> &PropKind {
        &self.0.kind
    }

    pub(super) fn cached_summary(&self) -> Summary {
        self.0.summary
    }

    pub fn tt() -> Self {
        thread_local!(static TT: Prop = Prop::new(PropKind::True));
        TT.with(Self::clone)
    }

    pub fn ff() -> Self {
        thread_local!(static FF: Prop = Prop::new(PropKind::False));
        FF.with(Self::clone)
    }

    pub fn truth(holds: bool) -> Self {
        if holds { Self::tt() } else { Self::ff() }
    }

    pub fn is(name: impl Into<Name>, ty: Type) -> Self {
        Self::new(PropKind::Is(name.into(), ty))
    }

    pub fn is_not(name: impl Into<Name>, ty: Type) -> Self {
        Self::new(PropKind::IsNot(name.into(), ty))
    }

    /// `path ∈ ty` if `positive`, else `path ∉ ty`.
    pub fn about(path: &Path, positive: bool, ty: Type) -> Self {
        let (root, ty) = (path.root.clone(), Type::having(&path.selectors, ty));
        if positive {
            Self::is(root, ty)
        } else {
            Self::is_not(root, ty)
        }
    }

    /// `path ∉ False` if `truthy`, else `path ∈ False`.
    pub fn tested(path: &Path, truthy: bool) -> Self {
        Self::about(path, !truthy, Type::base(Atoms::FALSE))
    }

    pub fn same(a: Path, b: Path) -> Self {
        Self::new(PropKind::Same(a.into(), b.into()))
    }

    /// T-Let's `(x ≡ z)[z ↦ o]`.
    pub fn alias(var: &Var, object: &Object) -> Self {
        match object {
            Object::Top => Self::tt(),
            Object::Bottom => Self::ff(),
            Object::Path(path) => Self::same(var.into(), path.clone()),
        }
    }

    /// T-Let's `(x ∉ False ∧ ψ₊) ∨ (x ∈ False ∧ ψ₋)`.
    pub fn link(var: &Var, result: &TypeResult) -> Self {
        let case = |truthy| {
            Self::and(
                Self::tested(&var.into(), truthy),
                result.prop(truthy).clone(),
            )
        };
        Self::or(case(true), case(false))
    }

    /// What holds once terms with these results have all returned.
    pub fn returned<'a>(results: impl IntoIterator<Item = &'a TypeResult>) -> Self {
        let each = results
            .into_iter()
            .map(|result| Self::or(result.then.clone(), result.otherwise.clone()));
        each.fold(Self::tt(), Self::and)
    }

    pub fn and(p: Self, q: Self) -> Self {
        if p.is_tt() || q.is_ff() {
            q
        } else if q.is_tt() || p.is_ff() || p == q {
            p
        } else {
            Self::new(PropKind::And(p, q))
        }
    }

    pub fn or(p: Self, q: Self) -> Self {
        if p.is_ff() || q.is_tt() {
            q
        } else if q.is_ff() || p.is_tt() || p == q {
            p
        } else {
            Self::new(PropKind::Or(p, q))
        }
    }

    pub fn is_tt(&self) -> bool {
        matches!(self.kind(), PropKind::True)
    }

    pub fn is_ff(&self) -> bool {
        matches!(self.kind(), PropKind::False)
    }

    /// The name, the sign and the type of an `∈` or a `∉`.
    pub fn as_atom(&self) -> Option<(&Name, bool, &Type)> {
        match self.kind() {
            PropKind::Is(name, ty) => Some((name, true, ty)),
            PropKind::IsNot(name, ty) => Some((name, false, ty)),
            _ => None,
        }
    }
}

impl PartialEq for Prop {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.0.hash == other.0.hash && grow(|| self.kind() == other.kind()))
    }
}

impl Eq for Prop {}

impl Hash for Prop {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        if self.summary.is_large() {
            grow(|| self.kind = PropKind::True);
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Object {
    Top,
    Bottom,
    Path(Path),
}

impl Object {
    pub fn as_path(&self) -> Option<&Path> {
        match self {
            Self::Path(path) => Some(path),
            _ => None,
        }
    }
}

impl From<&Var> for Object {
    fn from(var: &Var) -> Self {
        Self::Path(var.into())
    }
}

/// `(A; ψ₊ | ψ₋; o)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TypeResult {
    pub ty: Type,
    pub then: Prop,
    pub otherwise: Prop,
    pub object: Object,
}

impl TypeResult {
    /// `(A; TT | TT; ⊤)`.
    pub fn plain(ty: Type) -> Self {
        Self {
            ty,
            then: Prop::tt(),
            otherwise: Prop::tt(),
            object: Object::Top,
        }
    }

    /// `(A; TT | FF; ⊤)`.
    pub fn truthy(ty: Type) -> Self {
        Self {
            otherwise: Prop::ff(),
            ..Self::plain(ty)
        }
    }

    /// `(⊥; FF | FF; ⊥)`, below every result.
    pub fn never() -> Self {
        Self {
            ty: Type::bottom(),
            then: Prop::ff(),
            otherwise: Prop::ff(),
            object: Object::Bottom,
        }
    }

    /// `(A; o ∉ False | o ∈ False; o)`.
    pub fn of_path(path: Path, ty: Type) -> Self {
        Self {
            ty,
            then: Prop::tested(&path, true),
            otherwise: Prop::tested(&path, false),
            object: Object::Path(path),
        }
    }

    /// The result of `constant`, whose type is `ty`.
    pub fn of_constant(constant: &Constant, ty: Type) -> Self {
        let truthy = *constant != Constant::Boolean(false);
        Self {
            ty,
            then: Prop::truth(truthy),
            otherwise: Prop::truth(!truthy),
            object: Object::Top,
        }
    }

    /// Of a test of whether the first parameter has the type `tested`.
    pub fn of_test(tested: Type) -> Self {
        Self {
            ty: Type::base(Atoms::BOOLEAN),
            then: Prop::is(Name::param(0), tested.clone()),
            otherwise: Prop::is_not(Name::param(0), tested),
            object: Object::Top,
        }
    }

    pub fn with_type(&self, ty: Type) -> Self {
        Self { ty, ..self.clone() }
    }

    /// The result with `fact` added to both propositions.
    pub fn knowing(&self, fact: &Prop) -> Self {
        let [then, otherwise] =
            [true, false].map(|truthy| Prop::and(fact.clone(), self.prop(truthy).clone()));
        Self {
            then,
            otherwise,
            ..self.clone()
        }
    }

    /// The then-proposition if `truthy`, else the else-proposition.
    pub fn prop(&self, truthy: bool) -> &Prop {
        if truthy { &self.then } else { &self.otherwise }
    }

    pub fn is_plain(&self) -> bool {
        self.then.is_tt() && self.otherwise.is_tt() && self.object == Object::Top
    }
}

//! The state of turning an expansion into datums of the built-in language, and the questions
//! about nodes that every form asks.

use super::cautions::Caution;
use super::names::Names;
use super::sequences::Step;
use super::tree::{Binding, Import, Key, Node};
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::{Datum, DatumKind};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use std::sync::Arc;

#[derive(Default)]
pub struct Lowering<'e> {
    pub text: &'e str,
    pub bindings: &'e [Binding],
    pub waived: &'e [Caution],
    pub heeded: BTreeSet<Caution>,
    /// Whether the module exports anything.
    pub provides: bool,
    pub names: Names,
    /// The module's own structs and aliases.
    pub type_definitions: Vec<Datum>,
    /// The definitions that stand for imported variables.
    pub imports: Vec<Datum>,
    /// The imported types that have a name and no definition yet, and where each was first used.
    pub wanted_types: Vec<(Key, Span)>,
    /// The bindings of the module's own types.
    pub own_types: FxHashSet<Key>,
    /// The bindings that some type applies to arguments.
    pub applied: FxHashSet<Key>,
    /// The number of parameters of each struct and alias.
    pub arities: FxHashMap<Arc<str>, usize>,
    pub aliases: FxHashSet<Key>,
    /// The struct of each imported accessor and predicate.
    pub owners: FxHashMap<Key, Key>,
    /// The accessors of the struct that each predicate tests for, the inherited ones first.
    pub accessors: FxHashMap<Arc<str>, Vec<Arc<str>>>,
    /// The variables and struct predicates of the tests that hold here.
    pub tests: Vec<(Key, Arc<str>)>,
    /// What Racket's `struct` made, by the name of the type, until its declaration comes.
    pub made_structs: FxHashMap<Key, (&'e [Node], &'e Node)>,
    /// The declared type of each variable of a `require/typed`.
    pub required: FxHashMap<Key, &'e Node>,
    pub steps: FxHashMap<Key, Step>,
    /// The places of the casts and predicates whose types no flat test decides.
    pub contracted: FxHashSet<Span>,
    /// The imported names whose types are taken on trust.
    pub assumed: BTreeSet<String>,
    /// The name of each abstract type, by its label and its number of parameters.
    pub abstract_types: FxHashMap<(String, usize), Arc<str>>,
    /// Those of them that stand in for what lamtr cannot express.
    pub stand_ins: FxHashSet<Arc<str>>,
    /// Those of them that an `#:opaque` predicate decides.
    pub fickle: FxHashSet<Arc<str>>,
    /// The imported variables that have lost a part of their type.
    pub weakened: FxHashSet<Arc<str>>,
    /// Whether the variable at hand is to have Typed Racket's type, even if lamtr has its own.
    pub defers: bool,
    pub diagnostics: Vec<Diagnostic>,
}

/// Makes datums that stand for the form at this place.
#[derive(Clone, Copy)]
pub struct At(pub Span);

impl At {
    pub fn datum(self, kind: DatumKind) -> Datum {
        Datum { kind, span: self.0 }
    }

    pub fn symbol(self, name: &str) -> Datum {
        self.datum(DatumKind::Symbol(name.into()))
    }

    pub fn keyword(self, name: &str) -> Datum {
        self.datum(DatumKind::Keyword(name.into()))
    }

    pub fn list(self, items: impl IntoIterator<Item = Datum>) -> Datum {
        self.datum(DatumKind::List(items.into_iter().collect()))
    }

    pub fn form(self, head: &str, parts: impl IntoIterator<Item = Datum>) -> Datum {
        self.list(std::iter::once(self.symbol(head)).chain(parts))
    }

    pub fn void(self) -> Datum {
        self.form("void", [])
    }

    pub fn ann(self, term: Datum, ty: Datum) -> Datum {
        self.form("ann", [term, ty])
    }

    /// Some value of the type, on trust.
    pub fn assumed(self, ty: Datum) -> Datum {
        self.list([self.form("inst", [self.symbol("%assumed"), ty])])
    }

    /// Definitions and expressions as one expression.
    pub fn body(self, forms: Vec<Datum>) -> Datum {
        match <[Datum; 1]>::try_from(forms) {
            Ok([sole]) => sole,
            Err(forms) => self.form("let", std::iter::once(self.list([])).chain(forms)),
        }
    }
}

impl<'e> Lowering<'e> {
    /// Reports that `what` is unsupported, and gives an expression in its place.
    pub fn unsupported(&mut self, span: Span, what: impl std::fmt::Display) -> Datum {
        let message = format!("{what} is unsupported");
        self.diagnostics
            .push(Diagnostic::unsupported(span, message));
        At(span).void()
    }

    /// Whether to take this caution, where it would make a difference.
    pub fn heeds(&mut self, caution: Caution) -> bool {
        let heeds = !self.waived.contains(&caution);
        self.heeded.extend(heeds.then_some(caution));
        heeds
    }

    pub fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.names.mark();
        let result = inside(self);
        self.names.restore(mark);
        result
    }

    pub fn import(&self, node: &Node) -> Option<&'e Import> {
        self.bindings.get(node.key()?)?.import.as_ref()
    }

    /// The name under which Racket or Typed Racket itself defines this identifier.
    pub fn internal_name(&self, node: &Node) -> Option<&'e str> {
        let import = self.import(node)?;
        let is_internal = ["#%", "racket/", "typed-racket/"]
            .iter()
            .any(|prefix| import.module.starts_with(prefix));
        is_internal.then_some(&import.defined_as)
    }

    /// The name and the parts of a form of Racket's core.
    pub fn core(&self, node: &'e Node) -> Option<(&'e str, &'e [Node])> {
        let (head, parts) = node.items()?.split_first()?;
        let import = self
            .import(head)
            .filter(|import| &*import.module == "#%core")?;
        Some((&import.defined_as, parts))
    }

    /// The function and the arguments of an application.
    pub fn application(&self, node: &'e Node) -> Option<(&'e Node, &'e [Node])> {
        self.core(node)
            .filter(|(name, _)| *name == "#%app")?
            .1
            .split_first()
    }

    /// The arguments, if `node` calls Racket's own function of this name.
    pub fn call_of(&self, name: &str, node: &'e Node) -> Option<&'e [Node]> {
        let (function, args) = self.application(node)?;
        (self.internal_name(function) == Some(name)).then_some(args)
    }

    /// The parameters and the body of a plain lambda.
    pub fn lambda_parts(&self, node: &'e Node) -> Option<(&'e Node, &'e [Node])> {
        self.core(node)
            .filter(|(name, _)| *name == "lambda")?
            .1
            .split_first()
    }

    /// Whether the user wrote this identifier where it now stands. Otherwise a macro made it.
    pub fn is_written(&self, node: &Node) -> bool {
        node.symbol() == Some(self.source(node.span))
    }

    pub fn source(&self, span: Span) -> &'e str {
        self.text
            .get(span.start as usize..span.end as usize)
            .unwrap_or_default()
    }

    /// The user's name for an identifier that a macro may have numbered, as `point` became `point3`.
    pub fn spelling(&self, node: &'e Node) -> &'e str {
        let (symbol, written) = (node.symbol().unwrap_or_default(), self.source(node.span));
        let stem = symbol.trim_end_matches(|c: char| c.is_ascii_digit());
        match symbol.starts_with(written) && written.len() >= stem.len() {
            true => written,
            false => stem,
        }
    }
}

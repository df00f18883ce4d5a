//! The language in which the expanded front end spells a module: `typed/racket`, every primitive
//! of the library, and abstract types.

use super::elaborator::Elaborator;
use super::exports::Language;
use super::scope::{Binding, Scope};
use crate::calculus::notation::{Meaning, Names};
use crate::calculus::{Constructor, Nominal, Program, Type, TypeVar};
use crate::library;
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::Datum;
use std::cell::RefCell;
use std::sync::Arc;

thread_local! {
    static STANDARD: RefCell<Scope> = RefCell::new(Scope::new(Language::Expansion));
}

/// As [`super::elaborate`]. Each of `abstract_types` has a name and a number of parameters.
pub fn elaborate_expansion(
    forms: &[Datum],
    abstract_types: &[(Arc<str>, usize)],
) -> (Program, Vec<Diagnostic>) {
    let mut elaborator = Elaborator::new(Language::Expansion);
    let mut bind = |name: &Arc<str>, binding| elaborator.scope.bind(name, Span::default(), binding);
    for primitive in library::all() {
        let name = primitive.name.into();
        if lookup(&name).is_none() {
            bind(
                &name,
                library::constant(primitive)
                    .map_or(Binding::Primitive(primitive), Binding::Constant),
            );
        }
    }
    for (name, count) in abstract_types {
        let params: Vec<_> = (0..*count).map(|_| TypeVar::fresh("A")).collect();
        let constructor = Constructor::Opaque(Nominal::fresh(name.clone(), None));
        let ty = Type::data(constructor, params.iter().map(Type::var).collect());
        bind(name, Binding::Type(Meaning::Known(params, ty)));
    }
    elaborator.module(forms)
}

fn lookup(name: &Arc<str>) -> Option<Binding> {
    STANDARD.with_borrow_mut(|scope| scope.lookup(name))
}

/// Whether the language binds `name`.
pub fn is_standard(name: &str) -> bool {
    library::lookup(name).is_some() || lookup(&name.into()).is_some()
}

/// Whether the language has a function or a constant of this name.
pub fn is_primitive(name: &str) -> bool {
    match lookup(&name.into()) {
        Some(Binding::Foreign(_) | Binding::Form(_) | Binding::Type(_)) => false,
        Some(_) => true,
        None => library::lookup(name).is_some(),
    }
}

/// What the language makes of `name` in a type.
pub fn standard_meaning(name: &Arc<str>) -> Option<Meaning> {
    STANDARD.with_borrow_mut(|scope| scope.meaning(name))
}

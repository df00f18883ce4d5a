//! The language in which the expanded front end spells a module: `typed/racket`, every primitive
//! of the library, and abstract types.

use super::elaborator::Elaborator;
use super::exports::Language;
use super::scope::{Binding, Scope};
use super::structs::PROPERTIES;
use crate::calculus::notation::{Meaning, Names};
use crate::calculus::{Atoms, Constructor, Nominal, Program, Type, TypeVar};
use crate::library;
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::forms::named;
use crate::syntax::reader::Datum;
use std::cell::RefCell;
use std::sync::Arc;

/// The base types that Typed Racket infers and no program can name. Racket CS has no
/// single-precision floats.
const UNNAMED: &[(&str, Atoms)] = &[
    ("Byte-Larger-Than-One", Atoms::LARGER_BYTE),
    ("Positive-Index-Not-Byte", Atoms::LARGER_INDEX),
    ("Positive-Fixnum-Not-Index", Atoms::LARGER_FIXNUM),
    ("Positive-Integer-Not-Fixnum", Atoms::POSITIVE_BIGNUM),
    ("Negative-Integer-Not-Fixnum", Atoms::NEGATIVE_BIGNUM),
    ("Positive-Rational-Not-Integer", Atoms::POSITIVE_FRACTION),
    ("Negative-Rational-Not-Integer", Atoms::NEGATIVE_FRACTION),
    ("Positive-Float-No-NaN", Atoms::POSITIVE_FLOAT),
    ("Negative-Float-No-NaN", Atoms::NEGATIVE_FLOAT),
    ("Positive-Single-Flonum-No-Nan", Atoms::NONE),
    ("Negative-Single-Flonum-No-Nan", Atoms::NONE),
    ("Single-Flonum-Imaginary", Atoms::NONE),
    ("Base-Regexp", Atoms::PLAIN_REGEXP),
    ("OtherSystemPath", Atoms::FOREIGN_PATH),
];

fn add_library(scope: &mut Scope) {
    for (name, atoms) in UNNAMED {
        scope.bind(
            &(*name).into(),
            Span::default(),
            Binding::Type(Meaning::Base(*atoms)),
        );
    }
    for primitive in library::all() {
        let name = primitive.name.into();
        if Language::Expansion.export(primitive.name).is_none() {
            let constant = library::constant(primitive).map(Binding::Constant);
            scope.bind(
                &name,
                Span::default(),
                constant.unwrap_or(Binding::Primitive(primitive)),
            );
        }
    }
}

thread_local! {
    static STANDARD: RefCell<Scope> = {
        let mut scope = Scope::new(Language::Expansion);
        add_library(&mut scope);
        RefCell::new(scope)
    };
}

pub struct AbstractType {
    pub nominal: Nominal,
    pub arity: usize,
}

/// As [`super::elaborate`]. With `shares_strings`, other modules may change this one's strings.
pub fn elaborate_expansion(
    forms: &[Datum],
    abstract_types: &[AbstractType],
    shares_strings: bool,
) -> (Program, Vec<Diagnostic>) {
    let mut elaborator = Elaborator::new(Language::Expansion);
    add_library(&mut elaborator.scope);
    elaborator.definitions.writes_strings = shares_strings;
    for AbstractType { nominal, arity } in abstract_types {
        let params: Vec<_> = (0..*arity).map(|_| TypeVar::fresh("A")).collect();
        let constructor = Constructor::Opaque(nominal.clone());
        let ty = Type::data(constructor, params.iter().map(Type::var).collect());
        elaborator.scope.bind(
            nominal.name(),
            Span::default(),
            Binding::Type(Meaning::Known(params, ty)),
        );
    }
    elaborator.module(forms)
}

fn lookup(name: &Arc<str>) -> Option<Binding> {
    STANDARD.with_borrow_mut(|scope| scope.lookup(name))
}

/// Whether the language binds `name`.
pub fn is_standard(name: &str) -> bool {
    lookup(&name.into()).is_some()
}

/// Whether the language has a function or a constant of this name.
pub fn is_primitive(name: &str) -> bool {
    match lookup(&name.into()) {
        None | Some(Binding::Foreign(_) | Binding::Form(_) | Binding::Type(_)) => false,
        Some(_) => true,
    }
}

/// Whether the elaborator knows the type of this struct property's value.
pub fn is_property(name: &str) -> bool {
    named(PROPERTIES, name).is_some()
}

/// What the language makes of `name` in a type.
pub fn standard_meaning(name: &Arc<str>) -> Option<Meaning> {
    STANDARD.with_borrow_mut(|scope| scope.meaning(name))
}

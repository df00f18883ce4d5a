//! From datums to the calculus, with Racket's scoping; and back to Racket source.
//!
//! Three answers are kept apart. Bad syntax and unbound names are errors. What
//! may be good Typed Racket but has no meaning here is unsupported, by name.
//! Everything else becomes a core term, in the paper's forms where they suffice.

mod assertions;
mod bodies;
mod build;
mod conditionals;
mod definitions;
mod elaborator;
mod exports;
mod expressions;
mod functions;
mod keywords;
mod lets;
mod loops;
mod provides;
mod quotation;
mod scope;
mod signatures;
mod structs;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod unparse;

#[cfg(test)]
pub use crate::calculus::notation::parse_type;
#[cfg(test)]
pub use unparse::{term_to_datum, to_module};

use crate::calculus::notation::parse_signature;
use crate::calculus::{Primitive, Program, Type};
use crate::eval::primitives;
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::reader::Module;
use elaborator::Elaborator;
use exports::Language;
use std::sync::{LazyLock, OnceLock};

/// How many times optional parameters may repeat the body of a function.
const MAX_BODY_COPIES: usize = 256;

/// The module as a core program, and all that is wrong with it short of type errors.
/// Each faulty form leaves `TermKind::Invalid` or `Type::unknown()` in its place.
pub fn elaborate(module: &Module) -> (Program, Vec<Diagnostic>) {
    let language = Language::named(&module.language);
    let mut elaborator = Elaborator::new(language.unwrap_or(Language::Racket));
    if language.is_none() {
        let message = format!("the language `{}` is unsupported", module.language);
        elaborator.report(Diagnostic::unsupported(module.language_span, message));
    }
    elaborator.module(&module.forms)
}

/// The type that the table of primitives declares.
pub fn primitive_type(primitive: Primitive) -> Type {
    static TYPES: LazyLock<Vec<OnceLock<Type>>> =
        LazyLock::new(|| primitives::all().map(|_| OnceLock::new()).collect());
    let parse = || parse_declared_type(primitive).unwrap_or_else(|_| Type::unknown());
    match TYPES.get(usize::from(primitive.index)) {
        Some(cached) => cached.get_or_init(parse).clone(),
        None => Type::unknown(),
    }
}

fn parse_declared_type(primitive: Primitive) -> Result<Type, Diagnostic> {
    parse_signature(&primitives::declared_type(primitive))
}

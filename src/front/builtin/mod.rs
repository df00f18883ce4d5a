//! From datums to the calculus, with Racket's scoping; and back to Racket source.
//!
//! Three answers are kept apart. Bad syntax and unbound names are errors. What
//! may be good Typed Racket but has no meaning here is unsupported, by name.
//! Everything else becomes a core term, in the paper's forms where they suffice.

mod assertions;
mod bodies;
mod build;
mod conditionals;
mod control;
mod definitions;
mod elaborator;
mod expansions;
mod exports;
mod expressions;
mod functions;
mod keywords;
mod lets;
mod loops;
mod predicates;
mod provides;
mod quotation;
mod refusals;
mod requires;
mod scope;
mod signatures;
mod structs;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod unparse;

#[cfg(test)]
pub use crate::calculus::notation::parse_type;
pub use expansions::{
    AbstractType, elaborate_expansion, is_primitive, is_property, is_standard, standard_meaning,
};
pub use refusals::CONTINUATIONS;
#[cfg(test)]
pub use unparse::{term_to_datum, to_module};

use crate::calculus::Program;
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::reader::Module;
use elaborator::Elaborator;
use exports::Language;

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

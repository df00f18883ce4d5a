//! What to say of a name that Racket binds and lamtr gives no meaning.

use super::elaborator::{Elaborator, Identifier, unsupported};
use super::exports::Library;
use crate::syntax::diagnostic::{Diagnostic, Span};
use std::fmt::Display;

pub const CONTINUATIONS: &[&str] = &[
    "call/cc",
    "call-with-current-continuation",
    "call-with-composable-continuation",
    "call-in-continuation",
    "let/cc",
    "let/cc:",
];

const REFINEMENTS: &[&str] = &["Refine", "Refinement", "declare-refinement"];

/// The feature that `name` belongs to, if it is one that the calculus has no rules for.
fn feature(name: &str) -> Option<&'static str> {
    let is_in = |module| Library::any(module).is_some_and(|own| own.export(name).is_some());
    if CONTINUATIONS.contains(&name) {
        Some("full continuations")
    } else if REFINEMENTS.contains(&name) {
        Some("refinements")
    } else if is_in("racket/class") || matches!(name, "Class" | "Object" | "Instance") {
        Some("classes")
    } else if is_in("racket/unit") || name == "Unit" {
        Some("units")
    } else {
        None
    }
}

impl Elaborator<'_> {
    pub fn foreign(&self, id: Identifier) -> Diagnostic {
        let what = format!("`{}`", id.name);
        match feature(id.name) {
            Some(feature) => {
                let message = format!("{what} is unsupported: lamtr has no rules for {feature}");
                Diagnostic::unsupported(id.span, message)
            }
            None => self.needs_expansion(id.span, what),
        }
    }

    /// Refuses `what`, which Racket's expander would turn into forms that lamtr knows.
    pub fn needs_expansion(&self, span: Span, what: impl Display) -> Diagnostic {
        if self.scope.language.is_expansion() {
            return unsupported(span, what);
        }
        Diagnostic::unsupported(span, format!("{what} is unsupported without `--expand`"))
    }
}

//! An independent check of a derivation against the declarative rules.
//!
//! The checker searches; the kernel only compares. `paper/` has a file for each
//! figure and an arm for each rule, and `extensions/` has every other rule.
//! Nothing here comes from the checker, nor from its erasure.

mod context;
mod extensions;
mod names;
mod paper;
mod premises;
mod walk;

#[cfg(test)]
mod given;
#[cfg(test)]
mod tests;

#[cfg(test)]
pub use given::Given;

use crate::calculus::{Derivation, Program};
use crate::syntax::diagnostic::Span;
use walk::Kernel;

/// The kernel's answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Certificate {
    /// The rules, type forms and primitives used that are not the paper's, sorted.
    Certified {
        extensions: Vec<String>,
    },
    Refused(Refusal),
}

/// A step that does not follow. It is a bug in lamtr.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the kernel refuses a step by {rule}: {reason}")]
pub struct Refusal {
    /// Such as `T-App`.
    pub rule: &'static str,
    /// The innermost term whose derivation holds the step.
    pub span: Span,
    pub reason: String,
}

impl Certificate {
    pub fn is_certified(&self) -> bool {
        self.refusal().is_none()
    }

    /// Empty if the derivation was refused.
    pub fn extensions(&self) -> &[String] {
        match self {
            Self::Certified { extensions } => extensions,
            Self::Refused(_) => &[],
        }
    }

    pub fn refusal(&self) -> Option<&Refusal> {
        match self {
            Self::Certified { .. } => None,
            Self::Refused(refusal) => Some(refusal),
        }
    }
}

/// Checks that `derivation` types `program` in the empty context.
pub fn certify(program: &Program, derivation: &Derivation) -> Certificate {
    match Kernel::check_program(program, derivation) {
        Ok(extensions) => Certificate::Certified { extensions },
        Err(fault) => Certificate::Refused(Refusal {
            rule: fault.rule.unwrap_or(derivation.rule.name()),
            span: fault.span.unwrap_or(program.body.span),
            reason: fault.reason,
        }),
    }
}

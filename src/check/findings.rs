//! What the checker learns about a program, beyond its verdict.

use crate::calculus::{Derivation, Judgment, Prop, Type, Var};
use crate::syntax::diagnostic::{Diagnostic, Span};
use std::sync::Arc;

#[derive(Debug, Default)]
pub struct Checked {
    pub diagnostics: Vec<Diagnostic>,
    /// Present if it was asked for and the program is accepted.
    pub derivation: Option<Arc<Derivation>>,
    /// The premise behind each type error.
    pub failures: Vec<Failure>,
    /// The first term whose type holds the stand-in for an error. Such a program is not accepted.
    pub unknown_at: Option<Span>,
    /// The module's definitions, in order.
    pub definitions: Vec<(Var, Type)>,
    /// Each place where the two erasures differ.
    pub erasures: Vec<ErasureEvent>,
    /// Definitions of an accepted program whose types depend on the erasure.
    pub generous: Vec<Var>,
    /// Whether the 2010 erasure accepts a program that the corrected one rejects.
    pub icfp2010_accepts: bool,
}

#[derive(Clone, Debug)]
pub struct Failure {
    pub span: Span,
    /// The typing rule whose premise fails, such as `T-App`.
    pub rule: &'static str,
    pub premise: Judgment,
    /// What the context knows, the oldest first. Filled when a derivation was asked for.
    pub facts: Vec<Prop>,
    /// The erasure to blame, if the 2010 one does not fail here.
    pub erasure: Option<ErasureEvent>,
}

/// A variable left scope while a type mentioned it in a negative place.
#[derive(Clone, Debug)]
pub struct ErasureEvent {
    pub var: Var,
    /// The application or `let` that the variable does not outlive.
    pub span: Span,
    pub before: Type,
    pub corrected: Type,
    pub icfp2010: Type,
    /// The propositions about the variable in negative places: FF when corrected, TT in 2010.
    /// Empty if it occurs there only as an object.
    pub propositions: Vec<Prop>,
}

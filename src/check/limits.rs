//! Limits on the search. Past one the verdict is `unsupported`, never a guess.

use super::Checker;
use crate::syntax::diagnostic::{Diagnostic, Kind, Span};

/// Rule applications for one form of the module.
const MOST_STEPS: usize = 5_000_000;
/// Nodes in one term's type and propositions.
const LARGEST_RESULT: u32 = 500_000;
/// Arrows and `All`s that one subtyping goes beneath.
const DEEPEST_SUBTYPING: u32 = 500;

#[derive(Clone)]
pub struct Budget {
    steps: usize,
    depth: u32,
    /// The form that is being checked.
    place: Span,
    exceeded: Option<Diagnostic>,
    /// Why a type error might be lamtr's own shortcoming.
    imprecision: Option<Diagnostic>,
}

impl Budget {
    pub fn new(place: Span) -> Self {
        Self {
            steps: MOST_STEPS,
            depth: 0,
            place,
            exceeded: None,
            imprecision: None,
        }
    }

    pub fn refill(&mut self) {
        self.steps = MOST_STEPS;
    }

    pub fn start_form(&mut self, place: Span) {
        self.refill();
        self.place = place;
    }

    /// `None` once any limit is passed, so that every judgment unwinds at once.
    pub fn step(&mut self) -> Option<()> {
        self.spend(1)
    }

    pub fn spend(&mut self, steps: usize) -> Option<()> {
        match self.steps.checked_sub(steps) {
            Some(left) => self.steps = left,
            None => self.exceed(format!(
                "checking this form passes the limit of {MOST_STEPS} steps of proof search"
            )),
        }
        self.exceeded.is_none().then_some(())
    }

    pub fn admit_size(&mut self, size: u32) -> Option<()> {
        if size > LARGEST_RESULT {
            self.exceed(format!(
                "a type in this form passes the limit of {LARGEST_RESULT} nodes"
            ));
        }
        self.exceeded.is_none().then_some(())
    }

    fn exceed(&mut self, message: String) {
        let place = self.place;
        self.exceeded
            .get_or_insert_with(|| Diagnostic::unsupported(place, message));
    }

    /// Notes that from here on lamtr may know less than Typed Racket does.
    pub fn lose_precision(&mut self, place: Option<Span>, reason: &str) {
        let place = place.unwrap_or(self.place);
        self.imprecision
            .get_or_insert_with(|| Diagnostic::unsupported(place, reason));
    }
}

impl Checker<'_> {
    /// Runs a subtyping beneath a binder, where polymorphic recursive types can go on for ever.
    pub(super) fn deeper<T>(&mut self, search: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.budget.depth >= DEEPEST_SUBTYPING {
            self.budget.exceed(format!("subtyping in this form does not end within the limit of {DEEPEST_SUBTYPING} nested function types"));
            return None;
        }
        self.budget.depth += 1;
        let answer = search(self);
        self.budget.depth -= 1;
        answer
    }

    pub(super) fn report_limits(&mut self) {
        let first_error = self
            .found
            .diagnostics
            .iter()
            .find(|diagnostic| diagnostic.kind == Kind::Error);
        let doubt = self
            .budget
            .imprecision
            .take()
            .zip(first_error)
            .map(|(doubt, error)| {
                doubt.with_related(
                    error.span,
                    format!(
                        "so lamtr cannot tell if this is an error: {}",
                        error.message
                    ),
                )
            });
        if let Some(limit) = self.budget.exceeded.take().or(doubt) {
            self.found.diagnostics = vec![limit];
            self.found.failures.clear();
            self.found.erasures.clear();
        }
    }
}

//! Limits on the search. Past one the verdict is `unsupported`, never a guess.

use super::Checker;
use super::context::Binding;
use super::inference::generalize;
use super::typing::Typed;
use crate::calculus::{
    Arrow, Constructor, Object, Prop, Syntax, Term, TermKind, Type, TypeKind, TypeResult, Var,
};
use crate::syntax::diagnostic::{Diagnostic, Kind, Span};
use std::sync::Arc;

/// Rule applications for one form of the module.
const MOST_STEPS: usize = 5_000_000;
/// Nodes in one term's type and propositions.
const LARGEST_RESULT: u32 = 500_000;
/// Arrows and `All`s that one subtyping goes beneath.
const DEEPEST_SUBTYPING: u32 = 500;

const TYPE_FOR_EACH: &str = "a vector with a type for each element is outside the subset";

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

    /// Typed Racket gives `(vector 1 "a")` a type for each element, and lamtr one for all.
    pub(super) fn note_mixed_vector(&mut self, span: Span, elements: &[Type]) {
        let mut general = elements.iter().map(generalize);
        if general
            .next()
            .is_none_or(|first| general.any(|other| other != first))
        {
            self.budget.lose_precision(Some(span), TYPE_FOR_EACH);
        }
    }

    /// Of a vector literal, Typed Racket knows the very element at each index.
    pub(super) fn note_constant_index(&mut self, span: Span, args: &[Arc<Term>], types: &[Type]) {
        if let ([_, index], [vector, _]) = (args, types)
            && let Some([_, write]) = vector.args_of(&Constructor::Vector)
            && write.is_top()
            && matches!(index.kind, TermKind::Constant(_))
        {
            self.budget.lose_precision(Some(span), TYPE_FOR_EACH);
        }
    }

    /// Typed Racket keeps propositions for each of several values, and lamtr their types alone.
    pub(super) fn note_tests_in_values(&mut self, span: Span, values: &[Typed]) {
        let is_test = |Typed { result, .. }: &Typed| {
            result.object == Object::Top
                && result.then != result.otherwise
                && result.then.summary().has_vars()
        };
        if values.iter().any(is_test) {
            self.budget.lose_precision(
                Some(span),
                "a test's propositions in one of several values are outside the subset",
            );
        }
    }

    /// Typed Racket takes a variable's type for a fact even before the variable is defined.
    pub(super) fn note_later_definitions(
        &mut self,
        span: Span,
        own: &TypeResult,
        wanted: &TypeResult,
    ) {
        let declared = |var: Var| match &self.context.get(&var)?.binding {
            Binding::Awaited(ty) => Some(Prop::is(&var, ty.clone())),
            _ => None,
        };
        let facts = wanted
            .free_vars()
            .into_iter()
            .filter_map(declared)
            .fold(Prop::tt(), Prop::and);
        if !facts.is_tt()
            && self
                .unrecorded(|checker| checker.subresult(&own.knowing(&facts), wanted))
                .is_some()
        {
            self.budget.lose_precision(
                Some(span),
                "relying on the type of a variable that is defined later is outside the subset",
            );
        }
    }

    /// The table refines a primitive for a given number of arguments, never for any number.
    pub(super) fn note_narrow_variadic(&mut self, span: Span, given: &Type, expected: &Type) {
        if let (TypeKind::Primitive(primitive), Some(wanted)) = (given.kind(), expected.as_arrow())
            && let Some(rest) = &wanted.rest
            && (0..3).all(|extra| {
                let params = wanted
                    .params
                    .iter()
                    .chain(std::iter::repeat_n(rest, extra))
                    .cloned()
                    .collect();
                self.is_subtype(
                    given,
                    &Arrow {
                        params,
                        rest: None,
                        ..wanted.clone()
                    }
                    .into(),
                )
            })
        {
            let reason = format!(
                "`{}` at a narrower type with a rest argument is outside the subset",
                primitive.name
            );
            self.budget.lose_precision(Some(span), &reason);
        }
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

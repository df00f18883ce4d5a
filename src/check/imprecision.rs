//! Places where lamtr knows less than Typed Racket does. A type error in a program
//! with one of them may be lamtr's own shortcoming, so its verdict is `unsupported`.

use super::Checker;
use super::context::Binding;
use super::inference::generalize;
use super::typing::Typed;
use crate::calculus::{
    Arrow, MAX_TUPLE_LENGTH, Object, Prop, Syntax, Type, TypeKind, TypeResult, Var,
};
use crate::syntax::diagnostic::Span;

impl Checker<'_> {
    /// Typed Racket gives a vector a type for each element, and lamtr a long one a type for all.
    pub(super) fn note_long_vector(&mut self, span: Span, elements: &[Type]) {
        let mut general = elements.iter().map(generalize);
        if elements.len() > MAX_TUPLE_LENGTH
            && general
                .next()
                .is_some_and(|first| general.any(|other| other != first))
        {
            let reason = format!(
                "a type for each of more than {MAX_TUPLE_LENGTH} elements of a vector is outside the subset"
            );
            self.budget.lose_precision(Some(span), &reason);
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
    /// Nor is a dotted function's sequence ever a list of unknown length.
    pub(super) fn note_narrow_variadic(&mut self, span: Span, given: &Type, expected: &Type) {
        if given.is_dotted()
            && expected
                .as_arrow()
                .is_some_and(|wanted| wanted.rest.is_some())
        {
            let reason = "a dotted function at a type with a rest argument is outside the subset";
            self.budget.lose_precision(Some(span), reason);
        }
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
}

//! Subtyping of objects and of results.

use super::{Checker, Evidence};
use crate::calculus::{Atoms, Judgment, Object, Prop, Rule, TypeResult, Var};
use crate::syntax::diagnostic::Span;

impl Checker<'_> {
    pub(super) fn subobject(&mut self, a: &Object, b: &Object) -> Option<Evidence> {
        let (rule, premise) = match (a, b, self.context.absurdity()) {
            (_, Object::Top, _) => (Rule::SOTop, None),
            (Object::Bottom, _, _) => (Rule::SOBot, None),
            (_, _, Some(absurd)) => (Rule::SOExpl, Some(absurd.clone())),
            (Object::Path(x), Object::Path(y), _) if x == y && !x.selectors.is_empty() => {
                (Rule::SORefl, None)
            }
            (Object::Path(x), Object::Path(y), _) => (
                Rule::SOEquiv,
                Some(self.prove(&Prop::same(x.clone(), y.clone()))?),
            ),
            _ => return None,
        };
        Some(self.derive(rule, || Judgment::subobject(a.clone(), b.clone()), premise))
    }

    pub(super) fn subresult(&mut self, a: &TypeResult, b: &TypeResult) -> Option<Evidence> {
        match self.subtype(&a.ty, &b.ty) {
            Some(types) => self.subresult_given(a, b, types),
            // Naming the value helps the type only through its object or its truth.
            None if a.object != Object::Top
                || a.ty.tags().overlaps(Atoms::FALSE)
                || self.is_refuted(&a.then) =>
            {
                self.sr_value(a, b)
            }
            None => None,
        }
    }

    /// `a <: b`, given the derivation for their types.
    pub(super) fn subresult_given(
        &mut self,
        a: &TypeResult,
        b: &TypeResult,
        types: Evidence,
    ) -> Option<Evidence> {
        self.sr_result(a, b, types).or_else(|| self.sr_value(a, b))
    }

    fn sr_result(&mut self, a: &TypeResult, b: &TypeResult, types: Evidence) -> Option<Evidence> {
        let premises = [
            types,
            self.entails(&a.then, &b.then)?,
            self.entails(&a.otherwise, &b.otherwise)?,
            self.subobject(&a.object, &b.object)?,
        ];
        Some(self.subresults(Rule::SRResult, a, b, premises))
    }

    /// SR-Value: relates the four parts of a result, which SR-Result compares one by one.
    fn sr_value(&mut self, a: &TypeResult, b: &TypeResult) -> Option<Evidence> {
        if !self.is_extended() {
            return None;
        }
        let value = Var::fresh("v", Span::default());
        let premises = [
            self.value_case(&value, a, b, true)?,
            self.value_case(&value, a, b, false)?,
        ];
        Some(self.subresults(Rule::SRValue(value), a, b, premises))
    }

    /// One premise of SR-Value.
    pub(super) fn value_case(
        &mut self,
        value: &Var,
        a: &TypeResult,
        b: &TypeResult,
        truthy: bool,
    ) -> Option<Evidence> {
        self.scoped(|checker| {
            checker.bind(value, &a.ty);
            checker.assume(&Prop::and(
                Prop::tested(&value.into(), truthy),
                a.prop(truthy).clone(),
            ));
            checker.assume(&Prop::alias(value, &a.object));
            let rest = Prop::and(b.prop(truthy).clone(), Prop::alias(value, &b.object));
            checker.prove(&Prop::and(Prop::is(value, b.ty.clone()), rest))
        })
    }

    pub(super) fn subresults(
        &self,
        rule: Rule,
        a: &TypeResult,
        b: &TypeResult,
        premises: impl IntoIterator<Item = Evidence>,
    ) -> Evidence {
        self.derive(rule, || Judgment::subresult(a.clone(), b.clone()), premises)
    }
}

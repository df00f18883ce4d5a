//! T-DependentAbs, T-DependentApp and S-Curry.

use super::{Goal, Place, Typed};
use crate::calculus::{Arrow, Eraser, Erasure, Lambda, Polarity, Rule, Term, Type, TypeResult};
use crate::check::inference::Call;
use crate::check::{Checker, Evidence};
use std::sync::Arc;

/// The plain arrow above a dependent type: each parameter is erased from the others' types.
pub fn uncurried(ty: &Type) -> Option<Type> {
    let (order, curried) = ty.as_dependent()?;
    let (mut result, mut params) = (TypeResult::plain(curried.clone()), Vec::new());
    for position in order.iter() {
        let arrow = result.ty.as_arrow()?;
        let (vars, own) = (arrow.fresh_params(), arrow.params.first()?.clone());
        let own = params.iter().fold(own, |own, (_, (var, _))| {
            Eraser::new(var, Erasure::Corrected).ty(&own, Polarity::Negative)
        });
        params.push((position, (vars.first()?.clone(), own)));
        result = arrow.open_with(&vars);
    }
    params.sort_by_key(|(position, _)| *position);
    let params: Vec<_> = params.into_iter().map(|(_, param)| param).collect();
    Some(Arrow::close(&params, None, &result).into())
}

impl Checker<'_> {
    /// Nothing if the lambda's parameters are not just those of the type.
    pub(super) fn t_dependent_abs(
        &mut self,
        term: &Arc<Term>,
        lambda: &Lambda,
        ty: &Type,
    ) -> Option<Typed> {
        let (params, wanted) = lambda.stages(ty)?;
        if params
            .iter()
            .any(|(x, own)| x.annotation.as_ref().is_some_and(|written| written != own))
        {
            return None;
        }
        let body = self.scoped(|checker| {
            params.iter().for_each(|(x, own)| checker.bind(&x.var, own));
            checker.check(&lambda.body, &Goal::Result(wanted))
        });
        let result = TypeResult::truthy(ty.clone());
        Some(self.conclude(Rule::TDependentAbs, term, result, [body.evidence]))
    }

    /// Nothing if the callee is not dependent, or takes another number of arguments.
    pub(super) fn t_dependent_app(
        &mut self,
        term: &Arc<Term>,
        (function, callee): (&Arc<Term>, &Typed),
        args: &[Arc<Term>],
    ) -> Option<Typed> {
        let ty = self.program.definitions.expose(&callee.result.ty);
        let (order, curried) = ty
            .as_dependent()
            .filter(|(order, _)| order.len() == args.len())?;
        let mut premises = vec![self.widen(function, callee.clone(), ty.clone()).evidence];
        let mut result = TypeResult::plain(curried.clone());
        for position in order.iter() {
            let param = result
                .ty
                .as_arrow()
                .and_then(|arrow| arrow.params.first().cloned());
            let goal = Goal::Type(param.unwrap_or_else(Type::top), Place::Argument);
            let arg = [self.check(args.get(*position)?, &goal)];
            let call = Call {
                args: &[arg[0].result.ty.clone()],
                wanted: None,
            };
            let (arrow, selected) = self.select_arrow(&result.ty, &call)?;
            let (_, subtyping, next) = self.narrow_call(term, &result.ty, (&arrow, selected), &arg);
            premises.extend([subtyping, arg[0].evidence.clone()]);
            result = next;
        }
        Some(self.conclude(Rule::TDependentApp, term, result, premises))
    }

    /// Subtyping between a dependent type and a plain arrow, which is curried to meet it.
    pub(in crate::check) fn s_curry(&mut self, a: &Type, b: &Type) -> Option<Evidence> {
        if let Some((order, _)) = a.as_dependent() {
            let curried = b.as_arrow()?.curried(order)?;
            let first = self.subtype(a, &curried)?;
            return Some(self.transitively(
                a,
                b,
                first,
                self.subtypes(Rule::SCurry, &curried, b, []),
            ));
        }
        let ((order, _), own) = (
            b.as_dependent()?,
            a.as_arrow()
                .filter(|it| it.takes(b.as_dependent().map_or(0, |it| it.0.len())))?,
        );
        let params = (0..order.len()).filter_map(|index| own.param(index).cloned());
        let exact = Arrow {
            params: params.collect(),
            rest: None,
            ..own.clone()
        };
        let (curried, exact) = (exact.curried(order)?, Type::from(exact));
        let (first, last) = (self.subtype(a, &exact)?, self.subtype(&curried, b)?);
        let middle = self.subtypes(Rule::SCurry, &exact, &curried, []);
        Some(self.transitively(a, b, self.transitively(a, &curried, first, middle), last))
    }
}

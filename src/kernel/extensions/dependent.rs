//! Functions with dependent parameters: T-Abs and T-App, one parameter at a time.

use crate::calculus::{Arrow, Derivation, Lambda, Term, Type, TypeResult};
use crate::kernel::paper::{annotated, applied};
use crate::kernel::premises::{Outcome, axiom, counted, fits, part, premises, same};
use crate::kernel::walk::Kernel;
use std::sync::Arc;

/// The arrow of one stage, and its parameter's type.
fn stage(ty: &Type) -> Outcome<(&Arrow, &Type)> {
    let arrow = part(ty.as_arrow())?;
    fits(arrow.params.len() == 1 && arrow.rest.is_none())?;
    Ok((arrow, part(arrow.params.first())?))
}

/// Whether `order` names each position once, and there are at least two.
pub fn is_order(order: &[usize]) -> bool {
    order.len() > 1 && (0..order.len()).all(|position| order.contains(&position))
}

/// S-Curry, in either direction.
pub fn s_curry(node: &Derivation, a: &Type, b: &Type) -> Outcome {
    let (plain, dependent) = if a.as_arrow().is_some() {
        (a, b)
    } else {
        (b, a)
    };
    let (arrow, (order, _)) = (part(plain.as_arrow())?, part(dependent.as_dependent())?);
    axiom(node, arrow.curried(order).as_ref() == Some(dependent))
}

impl Kernel<'_> {
    /// T-DependentAbs.
    pub fn t_dependent_abs(
        &mut self,
        node: &Derivation,
        lambda: &Lambda,
        ty: &Type,
    ) -> Outcome<TypeResult> {
        let ([body], (params, result)) = (premises(node)?, part(lambda.stages(ty))?);
        for (x, a) in &params {
            annotated(x, a)?;
            self.bind(&x.var, a)?;
        }
        same(self.typed(body, &lambda.body)?, &result)?;
        Ok(TypeResult::truthy(ty.clone()))
    }

    /// T-DependentApp.
    pub fn t_dependent_app(
        &mut self,
        node: &Derivation,
        e1: &Arc<Term>,
        args: &[Arc<Term>],
    ) -> Outcome<TypeResult> {
        let (function, stages) = part(counted(&node.premises, 2 * args.len() + 1)?.split_first())?;
        let (order, curried) = part(self.typed(function, e1)?.ty.as_dependent())?;
        fits(order.len() == args.len())?;
        let mut result = TypeResult::plain(curried.clone());
        for (position, [sub, operand]) in order.iter().zip(stages.as_chunks().0) {
            let (arrow, a) = stage(self.above(sub, &result.ty)?)?;
            let operand = self.typed(operand, part(args.get(*position))?)?;
            same(&operand.ty, a)?;
            result = applied(arrow, &[&operand.object]);
        }
        Ok(result)
    }
}

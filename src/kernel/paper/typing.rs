//! The figures "Typing Rules" and "Types of Base Values and Primitive Operations".

use super::Substitution;
use crate::calculus::{
    Arrow, Atoms, Binder, Derivation, Lambda, Let, Object, Primitive, Prop, Role, Rule, Syntax,
    Term, TermKind, Type, TypeResult, Var,
};
use crate::kernel::premises::{Outcome, counted, ensure, fits, part, premises, same};
use crate::kernel::walk::Kernel;
use std::sync::Arc;

/// Multiple values may only be returned, or dropped by a statement.
pub fn single(ty: &Type) -> Outcome {
    ensure(ty.is_single(), "multiple values stand where one is needed")
}

fn type_of_operation(op: Primitive) -> Option<Type> {
    let number = || Type::base(Atoms::NUMBER);
    match op.name {
        "number?" => Some(Type::predicate(number())),
        "string?" => Some(Type::predicate(Type::base(Atoms::STRING))),
        "not" => Some(Type::predicate(Type::base(Atoms::FALSE))),
        "add1" => Some(Type::plain_arrow(vec![number()], number())),
        _ => None,
    }
}

impl Kernel<'_> {
    /// `Γ ⊢ term : result`.
    pub fn typing_rule(
        &mut self,
        node: &Derivation,
        term: &Arc<Term>,
        result: &TypeResult,
    ) -> Outcome {
        match (&node.rule, &term.kind) {
            // T-BaseVal
            (Rule::TBaseVal, TermKind::Constant(value)) => {
                premises::<0>(node)?;
                same(
                    result,
                    &TypeResult::of_constant(value, part(value.paper_type())?),
                )
            }
            // T-PrimOp
            (Rule::TPrimOp, TermKind::Primitive(op)) => {
                premises::<0>(node)?;
                same(result, &TypeResult::truthy(part(type_of_operation(*op))?))
            }
            (Rule::TVar, TermKind::Var(x)) => self.t_var(node, x, result),
            (Rule::TAbs, TermKind::Lambda(lambda)) => self.t_abs(node, lambda, result),
            (Rule::TApp, TermKind::App(function, args)) => self.t_app(node, function, args, result),
            (Rule::TLet, TermKind::Let(binding)) => self.t_let(node, binding, result),
            // T-If
            (Rule::TIf, TermKind::If(e1, e2, e3)) => {
                let [test, then, otherwise] = premises(node)?;
                let test = self.typed(test, e1)?;
                single(&test.ty)?;
                self.assuming(&test.then, |kernel| same(kernel.typed(then, e2)?, result))?;
                self.assuming(&test.otherwise, |kernel| {
                    same(kernel.typed(otherwise, e3)?, result)
                })
            }
            // T-Subsume
            (Rule::TSubsume, _) => {
                let [typing, sub] = premises(node)?;
                let r1 = self.body_typed(typing, term)?;
                self.subresult(sub, r1, result)
            }
            _ => self.extended_typing_rule(node, term, result),
        }
    }

    /// T-Var.
    fn t_var(&mut self, node: &Derivation, x: &Var, result: &TypeResult) -> Outcome {
        let [is_a] = premises(node)?;
        self.ensure_constant(x)?;
        ensure(
            self.awaited_type(x).is_none(),
            "the variable awaits its definition",
        )?;
        single(&result.ty)?;
        self.proves(is_a, &Prop::is(x, result.ty.clone()))?;
        same(result, &TypeResult::of_path(x.into(), result.ty.clone()))
    }

    /// T-Abs. The arrow may spell out the first elements of a rest parameter.
    fn t_abs(&mut self, node: &Derivation, lambda: &Lambda, result: &TypeResult) -> Outcome {
        let [body] = premises(node)?;
        let (arrow, dotted) = part(result.ty.as_spread_arrow())?;
        let is_open = arrow.rest.is_some() || dotted.is_some();
        fits(lambda.takes(arrow.params.len()) && (!is_open || lambda.rest.is_some()))?;
        for (x, a) in lambda.params.iter().zip(&arrow.params) {
            annotated(x, a)?;
            self.bind(&x.var, a)?;
        }
        if let Some(rest) = &lambda.rest {
            let further = arrow.params.iter().skip(lambda.params.len());
            further
                .chain(&arrow.rest)
                .try_for_each(|a| annotated(rest, a))?;
            self.bind(
                &rest.var,
                &arrow.arguments_after(lambda.params.len(), dotted),
            )?;
        }
        same(self.typed(body, &lambda.body)?, &lambda.result_at(arrow))?;
        same(result, &TypeResult::truthy(result.ty.clone()))
    }

    /// T-App.
    fn t_app(
        &mut self,
        node: &Derivation,
        e1: &Arc<Term>,
        args: &[Arc<Term>],
        result: &TypeResult,
    ) -> Outcome {
        let (function, operands) = part(counted(&node.premises, args.len() + 1)?.split_first())?;
        let arrow = part(self.typed(function, e1)?.ty.as_arrow())?;
        fits(arrow.params.len() == args.len() && arrow.rest.is_none())?;
        let mut objects = Vec::with_capacity(args.len());
        for ((operand, e2), a) in operands.iter().zip(args).zip(&arrow.params) {
            let operand = self.typed(operand, e2)?;
            same(&operand.ty, a)?;
            objects.push(&operand.object);
        }
        same(result, &applied(arrow, &objects))
    }

    /// T-Let.
    fn t_let(&mut self, node: &Derivation, binding: &Let, result: &TypeResult) -> Outcome {
        let [init, body] = premises(node)?;
        let (x, init) = (&binding.binder.var, self.typed(init, &binding.init)?);
        if !matches!(binding.role, Role::Statement | Role::Printed) {
            single(&init.ty)?;
        }
        self.bind(x, &init.ty)?;
        self.assume_bound_to(x, init);
        let body = self.body_typed(body, &binding.body)?;
        same(result, &Substitution(x, &init.object).result(body))
    }

    /// T-Let's ψ₁ and ψ₂.
    pub fn assume_bound_to(&mut self, x: &Var, init: &TypeResult) {
        self.assume(Prop::alias(x, &init.object));
        self.assume(Prop::link(x, init));
    }
}

/// A parameter is bound at its annotation, unless that has type variables to instantiate.
pub fn annotated(binder: &Binder, ty: &Type) -> Outcome {
    match &binder.annotation {
        Some(annotation) if !annotation.summary().has_type_vars => same(ty, annotation),
        _ => Ok(()),
    }
}

/// T-App's `R[x ↦ o]`, for each parameter from the last to the first.
pub fn applied(arrow: &Arrow, objects: &[&Object]) -> TypeResult {
    if arrow.result.summary().loose_params == 0 {
        return arrow.result.clone();
    }
    let xs = arrow.fresh_params();
    let substitutions = xs.iter().zip(objects).rev();
    substitutions.fold(arrow.open_with(&xs), |result, (x, o)| {
        Substitution(x, o).result(&result)
    })
}

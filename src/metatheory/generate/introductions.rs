//! Productions that build a value of the goal's own shape.

use super::Terms;
use crate::calculus::{
    Arrow, Atoms, Constructor, Prop, StructOpKind, TermKind, Type, TypeKind, TypeResult, Var,
};
use crate::metatheory::build::*;
use crate::metatheory::model::sufficient;
use crate::metatheory::universe::{self, DEFINITIONS};

impl Terms<'_, '_> {
    pub(super) fn introduce(&mut self, goal: &Type, size: usize) -> Option<Expr> {
        let (dice, less) = (self.dice, size.saturating_sub(1));
        match goal.kind() {
            TypeKind::Top if size == 0 => self.introduce(&Type::base(Atoms::BASE), 0),
            TypeKind::Top if dice.percent(if self.grammar.is_full() { 50 } else { 80 }) => {
                self.free_lambda(less)
            }
            TypeKind::Top => {
                let ty = self.grammar.ty(2);
                let made = self.below(&ty, less)?;
                Some(if dice.coin() {
                    term(TermKind::Ann(made, ty))
                } else {
                    made
                })
            }
            TypeKind::Base(Atoms::PROCEDURE) => self.free_lambda(less),
            TypeKind::Base(atoms) => {
                universe::constant(dice, self.grammar.fragment, *atoms).map(constant)
            }
            TypeKind::Literal(literal) => Some(constant(literal.clone())),
            TypeKind::Union(members) if size == 0 && !goal.base_atoms().is_empty() => {
                self.introduce(&members[0], 0)
            }
            TypeKind::Union(members) => self.introduce(dice.pick(members)?, size),
            TypeKind::Fun(_) if dice.percent(15) => Some(self.named_function()),
            TypeKind::Fun(arrow) => self.lambda_at(arrow, dice.percent(75), less),
            TypeKind::Intersection(members) => self.overloaded(members, less),
            TypeKind::All(..) => self.scoped(|terms| {
                let (vars, body) = goal.open_all()?;
                terms.grammar.type_vars.extend_from_slice(&vars);
                let body = terms.lambda_at(body.as_arrow()?, true, less)?;
                Some(term(TermKind::TypeAbs(vars, body)))
            }),
            TypeKind::Data(constructor, args) => self.construct(goal, constructor, args, size),
            _ => self.variable(goal),
        }
    }

    pub(super) fn each_below(&mut self, goals: &[Type], size: usize) -> Option<Vec<Expr>> {
        goals.iter().map(|goal| self.below(goal, size)).collect()
    }

    fn construct(
        &mut self,
        goal: &Type,
        constructor: &Constructor,
        args: &[Type],
        size: usize,
    ) -> Option<Expr> {
        let (count, less) = (self.dice.below(size.min(2) + 2), size.saturating_sub(1));
        let mut repeated = || self.each_below(&vec![args[0].clone(); count], less);
        Some(match constructor {
            Constructor::Listof | Constructor::Sequenceof => call("list", repeated()?),
            Constructor::Vector => call("vector", repeated()?),
            Constructor::Pair => call("cons", self.each_below(args, less)?),
            Constructor::Values => call("values", self.each_below(args, less)?),
            Constructor::Box => call("box", [self.below(&args[0], less)?]),
            Constructor::Alias(_) => self.introduce(&DEFINITIONS.unfold(goal)?, size)?,
            Constructor::Struct(nominal) => {
                let fields = self.each_below(&DEFINITIONS.field_types(goal), less)?;
                apply(struct_op(nominal, StructOpKind::Construct), fields)
            }
            _ => return None,
        })
    }

    /// A lambda whose result is whatever the checker infers.
    pub(super) fn free_lambda(&mut self, size: usize) -> Option<Expr> {
        let (params, rest) = self.grammar.domain(self.dice.one_of([0, 1, 1, 1, 2]));
        self.abstraction(&params, rest.as_ref(), true, |terms| {
            Some(terms.any(size)?.term)
        })
    }

    pub(super) fn abstraction(
        &mut self,
        params: &[(Var, Type)],
        rest: Option<&Type>,
        annotate: bool,
        body: impl FnOnce(&mut Self) -> Option<Expr>,
    ) -> Option<Expr> {
        let rest = rest.map(|element| (self.grammar.fresh(), element));
        let body = self.scoped(|terms| {
            params
                .iter()
                .for_each(|(param, ty)| terms.declare(param, ty));
            if let Some((list, element)) = &rest {
                terms.declare(list, &Type::listof((*element).clone()));
            }
            body(terms)
        })?;
        let binders = params
            .iter()
            .map(|(param, ty)| binder(param, annotate.then_some(ty)));
        let rest = rest.map(|(list, element)| binder(&list, annotate.then_some(element)));
        Some(lambda(binders.collect(), rest, body))
    }

    pub(super) fn lambda_at(&mut self, arrow: &Arrow, annotate: bool, size: usize) -> Option<Expr> {
        let vars: Vec<_> = arrow.params.iter().map(|_| self.grammar.fresh()).collect();
        let params: Vec<_> = vars
            .iter()
            .cloned()
            .zip(arrow.params.iter().cloned())
            .collect();
        self.abstraction(&params, arrow.rest.as_ref(), annotate, |terms| {
            terms.keeping(&arrow.open_with(&vars), size)
        })
    }

    /// A body that may keep the promises of a result. The checker will say if it does.
    fn keeping(&mut self, result: &TypeResult, size: usize) -> Option<Expr> {
        if let Some(path) = result.object.as_path() {
            return Some(read(path));
        }
        if result.is_plain() || !result.ty.is_single() {
            return self.below(&result.ty, size);
        }
        let (dice, value) = (self.dice, self.grammar.fresh());
        match dice.below(if self.grammar.is_full() { 6 } else { 3 }) {
            0 => self.condition(0),
            1 | 2 => self.below(&result.ty, size.min(1)),
            3 => Some(sufficient(&result.then, &[])),
            _ => {
                let fits = sufficient(&Prop::link(&value, result), &[]);
                let made = self.below(&result.ty, size)?;
                Some(bind(
                    binder(&value, None),
                    made,
                    choose(fits, var(&value), raise()),
                ))
            }
        }
    }

    /// A `case-lambda` if the arrows take different numbers of arguments, else one lambda for all.
    fn overloaded(&mut self, members: &[Type], size: usize) -> Option<Expr> {
        let [first, second] = [members.first()?.as_arrow()?, members.last()?.as_arrow()?];
        if first.params.len() != second.params.len() {
            let clauses = [first, second].map(|arrow| self.lambda_at(arrow, true, size));
            return Some(term(TermKind::CaseLambda(
                clauses.into_iter().collect::<Option<_>>()?,
            )));
        }
        let either = first.params.iter().zip(&second.params);
        let params: Vec<_> = either
            .map(|(a, b)| (self.grammar.fresh(), Type::union([a.clone(), b.clone()])))
            .collect();
        let vars: Vec<_> = params.iter().map(|(param, _)| param.clone()).collect();
        let rest = first.rest.as_ref().or(second.rest.as_ref());
        self.abstraction(&params, rest, false, |terms| {
            let in_first = (vars.iter().zip(&first.params))
                .map(|(param, ty)| Prop::is(param, ty.clone()))
                .fold(Prop::tt(), Prop::and);
            terms.branching(sufficient(&in_first, &[]), |terms, is_first| {
                let arrow = if is_first { first } else { second };
                terms.keeping(&arrow.open_with(&vars), size)
            })
        })
    }
}

//! Productions for the binding forms that the paper lacks.

use super::Terms;
use crate::calculus::{Atoms, Constructor, TermKind, Type, Var};
use crate::metatheory::build::*;

impl Terms<'_, '_> {
    pub(super) fn extension(&mut self, goal: &Type, size: usize) -> Option<Expr> {
        match self.dice.below(9) {
            0..3 if !self.cells.is_empty() => {
                Some(begin(self.assignment(size)?, self.below(goal, size)?))
            }
            0..3 => self.cell(goal, size),
            3 | 4 => self.recursive_definitions(goal, size),
            5 | 6 => {
                let looped = self.named_let(size)?;
                self.fit(looped, goal, size)
            }
            7 => {
                let ty = self.grammar.values();
                let init = self.below(&ty, size)?;
                self.naming_in(init, |terms| terms.below(goal, size))
            }
            _ => Some(begin(self.eliminate(size)?, self.below(goal, size)?)),
        }
    }

    fn assignment(&mut self, size: usize) -> Option<Expr> {
        let (cell, ty) = self.dice.recent(&self.cells)?.clone();
        Some(term(TermKind::Set(cell, self.below(&ty, size.min(1))?)))
    }

    /// An assigned variable, which is written at once or by a procedure that the body may call.
    fn cell(&mut self, goal: &Type, size: usize) -> Option<Expr> {
        let (cell, ty) = (self.unused_cells.pop()?, self.grammar.ty(1));
        let init = self.below(&ty, size.min(1))?;
        let body = self.scoped(|terms| {
            terms.judgments.bind(&cell, &ty);
            terms.cells.push((cell.clone(), ty.clone()));
            let write = term(TermKind::Set(cell.clone(), terms.below(&ty, 1)?));
            if terms.dice.coin() {
                return Some(begin(write, terms.below(goal, size)?));
            }
            let writer = terms.grammar.fresh();
            terms.declare(
                &writer,
                &Type::plain_arrow(Vec::new(), Type::base(Atoms::VOID)),
            );
            let body = terms.below(goal, size)?;
            Some(bind(
                binder(&writer, None),
                lambda(Vec::new(), None, write),
                body,
            ))
        })?;
        Some(bind(
            binder(&cell, self.dice.percent(80).then_some(&ty)),
            init,
            body,
        ))
    }

    /// A `letrec` of procedures and of other values, which may be read too early.
    fn recursive_definitions(&mut self, goal: &Type, size: usize) -> Option<Expr> {
        self.scoped(|terms| {
            let (dice, mut declared) = (terms.dice, Vec::new());
            for _ in 0..=dice.below(2) {
                let name = terms.grammar.fresh();
                let ty = match dice.percent(70) {
                    true => terms.grammar.arrow(1).into(),
                    false => terms.grammar.ty(1),
                };
                terms.declare(&name, &ty);
                declared.push((binder(&name, dice.percent(75).then_some(&ty)), ty));
            }
            let mut inits = Vec::new();
            for (_, ty) in &declared {
                inits.push(match ty.as_arrow() {
                    Some(arrow) => terms.lambda_at(arrow, true, size)?,
                    None => terms.below(ty, size.min(1))?,
                });
            }
            let binders: Vec<_> = declared.into_iter().map(|(binder, _)| binder).collect();
            let definitions = binders.iter().cloned().zip(inits);
            let body = definitions.rfold(terms.below(goal, size)?, |body, (binder, init)| {
                bind(binder, init, body)
            });
            Some(term(TermKind::Declare(binders, body)))
        })
    }

    /// A loop over a count or a list, with an accumulator whose type the checker may have to infer.
    fn named_let(&mut self, size: usize) -> Option<Expr> {
        let [name, left, so_far] = [(); 3].map(|()| self.grammar.fresh());
        let (walked, stop, next) = match self.dice.coin() {
            true => (Type::base(Atoms::INTEGER), "negative?", "sub1"),
            false => (Type::listof(self.grammar.ty(1)), "null?", "cdr"),
        };
        let carried = self.grammar.ty(1);
        let start = match stop {
            "null?" => self.below(&walked, 1)?,
            _ => integer(self.dice.below(4)),
        };
        let args = [start, self.below(&carried, 1)?];
        let params = [(left.clone(), walked), (so_far.clone(), carried.clone())];
        let function = self.abstraction(&params, None, self.dice.percent(40), |terms| {
            terms.branching(call(stop, [var(&left)]), |terms, stops| match stops {
                true if terms.dice.coin() => Some(var(&so_far)),
                true => Some(terms.any(size.min(1))?.term),
                false => Some(apply(
                    var(&name),
                    [call(next, [var(&left)]), terms.below(&carried, size)?],
                )),
            })
        })?;
        let definition = bind(binder(&name, None), function, var(&name));
        Some(apply(
            term(TermKind::Declare(vec![binder(&name, None)], definition)),
            args,
        ))
    }

    /// `let-values` of a term of type `ty`.
    pub(super) fn naming_values(
        &mut self,
        init: Expr,
        ty: &Type,
        body: impl FnOnce(&mut Self) -> Option<Expr>,
    ) -> Option<Expr> {
        let types = ty.args_of(&Constructor::Values)?;
        let names: Vec<Var> = types.iter().map(|_| self.grammar.fresh()).collect();
        let body = self.scoped(|terms| {
            names
                .iter()
                .zip(types)
                .for_each(|(name, ty)| terms.declare(name, ty));
            body(terms)
        })?;
        let binders = names.iter().map(|name| binder(name, None)).collect();
        Some(term(TermKind::LetValues(binders, init, body)))
    }
}

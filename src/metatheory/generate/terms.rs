//! Well-typed terms, grown with the checker in the loop.
//!
//! A production proposes a term, and the checker keeps it or not. Productions
//! see the types that the checker gives to the parts, so a term leans on just
//! what the checker believes, and goes wrong if a belief is false.

use super::Grammar;
use crate::calculus::{Prop, TermKind, Type, TypeResult, Var};
use crate::check::judgments::Judgments;
use crate::fuzz::Dice;
use crate::metatheory::build::*;

/// How many proposals one term may cost in all.
const PROPOSALS: usize = 150;

#[derive(Clone)]
pub struct Typed {
    pub term: Expr,
    pub result: TypeResult,
}

pub struct Terms<'a, 'd> {
    pub(super) grammar: &'a mut Grammar<'d>,
    pub(super) dice: &'d Dice,
    pub(super) judgments: Judgments<'a>,
    /// Assigned variables that nothing binds yet.
    pub(super) unused_cells: Vec<Var>,
    /// The assigned variables in scope, which no type may mention.
    pub(super) cells: Vec<(Var, Type)>,
    proposals: usize,
}

impl<'a, 'd> Terms<'a, 'd> {
    /// `judgments` holds the grammar's variables, and takes those of `assigned` to be assigned.
    pub fn new(grammar: &'a mut Grammar<'d>, judgments: Judgments<'a>, assigned: &[Var]) -> Self {
        grammar.spellable = true;
        Self {
            dice: grammar.dice,
            grammar,
            judgments,
            unused_cells: assigned.to_vec(),
            cells: Vec::new(),
            proposals: PROPOSALS,
        }
    }

    /// A term that the checker accepts in the context.
    pub fn generate(mut self) -> Expr {
        let size = 2 + self.dice.below(3);
        let made = match self.dice.below(4) {
            0 => self.any(size + 1).map(|typed| typed.term),
            1 => self.closure(size),
            _ => self.use_of_closure(size),
        };
        made.or_else(|| self.below(&Type::top(), size))
            .unwrap_or_else(|| boolean(true))
    }

    /// A lambda under a `let`. Types have no variable to mention unless something binds one.
    fn closure(&mut self, size: usize) -> Option<Expr> {
        let init = self.initializer(1)?;
        let made = self.naming_in(init, |terms| terms.free_lambda(size))?;
        Some(self.accept(made, &Type::top())?.term)
    }

    fn use_of_closure(&mut self, size: usize) -> Option<Expr> {
        let closure = self.closure(size)?;
        let subject = self.accept(closure, &Type::top())?;
        let used = self.use_of(subject, size)?;
        Some(self.accept(used, &Type::top())?.term)
    }

    pub(super) fn any(&mut self, size: usize) -> Option<Typed> {
        self.typed(&Type::top(), size)
    }

    pub(super) fn below(&mut self, goal: &Type, size: usize) -> Option<Expr> {
        Some(self.typed(goal, size)?.term)
    }

    /// A term whose type is below `goal`.
    pub(super) fn typed(&mut self, goal: &Type, size: usize) -> Option<Typed> {
        for size in [size, size.saturating_sub(1), 0] {
            self.proposals = self.proposals.saturating_sub(1);
            let is_small = self.proposals == 0 || self.judgments.is_absurd();
            let proposal = self.propose(goal, if is_small { 0 } else { size });
            if let Some(typed) = proposal.and_then(|term| self.accept(term, goal)) {
                return Some(typed);
            }
        }
        let last = if self.grammar.is_full() {
            raise()
        } else {
            self.variable(goal)?
        };
        self.accept(last, goal)
    }

    pub(super) fn accept(&mut self, term: Expr, goal: &Type) -> Option<Typed> {
        let result = self.judgments.typing(&term, Some(goal))?.output;
        Some(Typed { term, result })
    }

    fn propose(&mut self, goal: &Type, size: usize) -> Option<Expr> {
        let Some(less) = size.checked_sub(1) else {
            let found = self.dice.percent(70).then(|| self.variable(goal));
            return found.flatten().or_else(|| self.introduce(goal, 0));
        };
        match self
            .dice
            .below(if self.grammar.is_full() { 26 } else { 20 })
        {
            0..5 => self.introduce(goal, size),
            5..9 => self.conditional(goal, less),
            9..13 => {
                let init = self.initializer(less)?;
                self.naming(init, goal, less)
            }
            13..19 => {
                let used = self.eliminate(less)?;
                self.fit(used, goal, less)
            }
            19 => {
                let annotated = self.annotated(less)?;
                self.fit(annotated, goal, less)
            }
            _ => self.extension(goal, less),
        }
    }

    /// Runs `body`, then forgets what it added to the context.
    pub(super) fn scoped<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.judgments.mark();
        let (vars, type_vars) = (self.grammar.vars.len(), self.grammar.type_vars.len());
        let cells = self.cells.len();
        let made = body(self);
        self.judgments.restore(mark);
        self.grammar.vars.truncate(vars);
        self.grammar.type_vars.truncate(type_vars);
        self.cells.truncate(cells);
        made
    }

    pub(super) fn declare(&mut self, var: &Var, ty: &Type) {
        self.judgments.bind(var, ty);
        self.grammar.vars.push(var.clone());
    }

    pub(super) fn assuming<T>(&mut self, prop: &Prop, body: impl FnOnce(&mut Self) -> T) -> T {
        self.scoped(|terms| {
            terms.judgments.assume(prop);
            body(terms)
        })
    }

    /// A variable whose type, as narrowed here, passes `wanted`.
    pub(super) fn variable_where(
        &mut self,
        mut wanted: impl FnMut(&mut Self, &Type) -> bool,
    ) -> Option<Typed> {
        const TRIES: usize = 5;
        (0..TRIES).find_map(|_| {
            let cells = self.cells.iter().map(|(cell, _)| cell);
            let term = var(self.dice.recent(self.grammar.vars.iter().chain(cells))?);
            let result = self.judgments.typing(&term, None)?.output;
            wanted(self, &result.ty).then_some(Typed { term, result })
        })
    }

    pub(super) fn variable(&mut self, goal: &Type) -> Option<Expr> {
        let fits = |terms: &mut Self, ty: &Type| terms.judgments.subtype(ty, goal).is_some();
        Some(self.variable_where(fits)?.term)
    }

    fn conditional(&mut self, goal: &Type, size: usize) -> Option<Expr> {
        let test = self.condition(size)?;
        self.branching(test, |terms, _| terms.below(goal, size))
    }

    /// An `if` on `test`, each of whose branches is made under its proposition.
    pub(super) fn branching(
        &mut self,
        test: Expr,
        mut branch: impl FnMut(&mut Self, bool) -> Option<Expr>,
    ) -> Option<Expr> {
        let Typed { term: test, result } = self.accept(test, &Type::top())?;
        let then = self.assuming(&result.then, |terms| branch(terms, true))?;
        let otherwise = self.assuming(&result.otherwise, |terms| branch(terms, false))?;
        Some(term(TermKind::If(test, then, otherwise)))
    }

    fn initializer(&mut self, size: usize) -> Option<Expr> {
        match self.dice.below(5) {
            0 => self.condition(size),
            1 | 2 => self.annotated(size.min(1)),
            _ => Some(self.any(size)?.term),
        }
    }

    /// A term of which the checker knows only what a wider type says.
    fn annotated(&mut self, size: usize) -> Option<Expr> {
        let (inner, ty) = if self.dice.coin() {
            let ty = self.grammar.ty(self.dice.one_of([0, 1, 1, 2]));
            (self.below(&ty, size)?, ty)
        } else {
            let own = self.grammar.ty(self.dice.one_of([0, 0, 1, 2]));
            let ty = if self.dice.coin() {
                Type::top()
            } else {
                self.grammar.vary(&own)
            };
            (self.below(&own, size)?, ty)
        };
        let ascribed = term(TermKind::Ann(inner, ty.clone()));
        if self.dice.coin() {
            return Some(ascribed);
        }
        // An annotation keeps the propositions and the object; a function's type need not.
        let param = self.grammar.fresh();
        let body = term(TermKind::Ann(var(&param), ty.clone()));
        let identity = lambda(vec![binder(&param, Some(&ty))], None, body);
        let opaque = TermKind::Ann(identity, Type::plain_arrow(vec![ty.clone()], ty));
        Some(apply(term(opaque), [ascribed]))
    }

    /// `(let ([x init]) body)`, with a body below `goal`.
    fn naming(&mut self, init: Expr, goal: &Type, size: usize) -> Option<Expr> {
        self.naming_in(init, |terms| terms.below(goal, size))
    }

    /// A `let` of `init`, or a `let-values` if it has several values.
    pub(super) fn naming_in(
        &mut self,
        init: Expr,
        body: impl FnOnce(&mut Self) -> Option<Expr>,
    ) -> Option<Expr> {
        let result = self.judgments.typing(&init, None)?.output;
        if !result.ty.is_single() {
            return self.naming_values(init, &result.ty, body);
        }
        let name = self.grammar.fresh();
        let body = self.scoped(|terms| {
            terms.judgments.name(&name, &result);
            terms.grammar.vars.push(name.clone());
            body(terms)
        })?;
        Some(bind(binder(&name, None), init, body))
    }

    /// The term itself if it is below `goal`, and otherwise a `let` of it.
    pub(super) fn fit(&mut self, made: Expr, goal: &Type, size: usize) -> Option<Expr> {
        match self.accept(made.clone(), goal) {
            Some(typed) => Some(typed.term),
            None => self.naming(made, goal, size),
        }
    }
}

//! The types of a loop's parameters and result, where they have no annotation.
//!
//! They start from the first arguments and from ⊥, and grow until a trial of the
//! body passes and returns nothing new. The guess is then checked like an annotation.

use super::recursion::{GIVE_UP, spelled_arrow};
use super::{Goal, Place, Typed};
use crate::calculus::{
    Arrow, Atoms, Binder, Lambda, Polarity, Syntax, Term, TermKind, Type, TypeResult, Var,
};
use crate::check::Checker;
use crate::check::context::Binding;
use crate::check::inference::widen;
use crate::stack::grow;
use std::sync::Arc;

/// Only a parameter that starts as a number is widened before this round. The others mostly
/// grow just because it does, and a list of `Index` must not become one of `Natural`.
const EXACT_ROUNDS: u32 = 8;

/// `(letrec ([var lambda]) var)`, the function of a named `let`.
pub(super) fn as_loop(term: &Term) -> Option<(&Var, &Arc<Term>, &Lambda)> {
    let TermKind::Declare(binders, body) = &term.kind else {
        return None;
    };
    let (
        [
            Binder {
                var,
                annotation: None,
            },
        ],
        TermKind::Let(definition),
    ) = (binders.as_slice(), &body.kind)
    else {
        return None;
    };
    let TermKind::Lambda(lambda) = &definition.init.kind else {
        return None;
    };
    let is_loop = definition.binder.var == *var
        && matches!(&definition.body.kind, TermKind::Var(result) if result == var);
    (is_loop && lambda.rest.is_none()).then_some((var, &definition.init, lambda))
}

/// The lambda that a call with `count` arguments enters, if the arguments give its parameters their types.
fn applied_lambda(term: &Term, count: usize) -> Option<&Lambda> {
    let is_open = |lambda: &&Lambda| {
        let mut params = lambda.params.iter();
        lambda.rest.is_some() || params.any(|binder| binder.annotation.is_none())
    };
    let entered = match &term.kind {
        TermKind::Lambda(lambda) => Some(lambda).filter(is_open),
        TermKind::CaseLambda(clauses) => {
            let takes = |clause: &&Arc<Term>| matches!(&clause.kind, TermKind::Lambda(lambda) if lambda.takes(count));
            applied_lambda(clauses.iter().find(takes)?, count)
        }
        _ => as_loop(term).map(|(_, _, lambda)| lambda),
    };
    entered.filter(|lambda| lambda.takes(count))
}

fn refers_to(term: &Term, var: &Var) -> bool {
    matches!(&term.kind, TermKind::Var(own) if own == var)
        || grow(|| {
            term.children()
                .into_iter()
                .any(|child| refers_to(child, var))
        })
}

impl Checker<'_> {
    /// Whether the function is a loop or a lambda whose parameters take their types from the arguments.
    pub(super) fn takes_types_from_arguments(&self, function: &Term, count: usize) -> bool {
        applied_lambda(function, count).is_some()
    }

    pub(super) fn initial_arguments(&mut self, function: &Term, args: &[Arc<Term>]) -> Vec<Typed> {
        let params = applied_lambda(function, args.len()).map_or(&[][..], |lambda| &lambda.params);
        let check_one = |(index, arg): (usize, &Arc<Term>)| match params
            .get(index)
            .and_then(|binder| binder.annotation.as_ref())
        {
            Some(ty) => self.check(arg, &Goal::Type(ty.clone(), Place::Argument)),
            None => match self.observe_jump(arg, &[]) {
                Some(jump) => {
                    let thunk = Arrow::new(Vec::new(), jump.result).into();
                    Typed::assumed(&Goal::Result(TypeResult::truthy(thunk)))
                }
                None => self.single_valued(arg, &Goal::Infer),
            },
        };
        args.iter().enumerate().map(check_one).collect()
    }

    pub(super) fn check_applied(
        &mut self,
        function: &Arc<Term>,
        args: &[Typed],
        goal: &Goal,
    ) -> Typed {
        let binders = applied_lambda(function, args.len()).map_or(&[][..], |lambda| &lambda.params);
        let own = |(index, arg): (usize, &Typed)| {
            binders.get(index).map_or_else(
                || arg.result.ty.clone(),
                |binder| self.binder_type(binder, &arg.result.ty),
            )
        };
        let types: Vec<Type> = args.iter().enumerate().map(own).collect();
        let Some((var, init, lambda)) = as_loop(function) else {
            return self.check(
                function,
                &Goal::Hint(Type::plain_arrow(
                    types,
                    goal.ty().cloned().unwrap_or_else(Type::top),
                )),
            );
        };
        let guess = self.guess_loop(var, init, lambda, types, goal);
        self.guesses.types.insert(var.clone(), (guess.clone(), 0));
        // A trial needs only the type. Checking the loop again would double the work at each level of nesting.
        if self.guesses.trials > 0 {
            return Typed::assumed(&Goal::Result(TypeResult::truthy(guess)));
        }
        self.guesses.settled.insert(var.clone());
        self.forget_inner_guesses();
        self.check(function, &Goal::Infer)
    }

    fn guess_loop(
        &mut self,
        var: &Var,
        init: &Arc<Term>,
        lambda: &Lambda,
        mut params: Vec<Type>,
        goal: &Goal,
    ) -> Type {
        if !refers_to(init, var) {
            // Nothing repeats, so the body's propositions can stay.
            let hint =
                Type::plain_arrow(params.clone(), goal.ty().cloned().unwrap_or_else(Type::top));
            if let (own, true) =
                self.on_trial(|checker| checker.check(init, &Goal::Hint(hint)).result.ty)
            {
                return own;
            }
        }
        let counters: Vec<bool> = (params.iter())
            .map(|param| Atoms::NUMBER.contains(param.tags()))
            .collect();
        let mut result = Type::bottom();
        if let Some(earlier) = self
            .guesses
            .types
            .get(var)
            .map(|(guess, _)| self.brought_into_scope(guess, Polarity::Positive))
            && let Some(earlier) = earlier
                .as_arrow()
                .filter(|_| !earlier.summary().has_unknown)
        {
            params
                .iter_mut()
                .zip(&earlier.params)
                .for_each(|(param, old)| _ = self.enlarge(param, old, 1));
            if earlier.result.ty.summary().loose_params == 0 {
                result = earlier.result.ty.clone();
            }
        }
        let is_spelled_out = matches!(lambda.body.kind, TermKind::Ann(..))
            && lambda
                .params
                .iter()
                .all(|binder| binder.annotation.is_some());
        for round in (1..=GIVE_UP + 2).take_while(|_| !is_spelled_out) {
            let guess = spelled_arrow(lambda, params.clone(), result.clone());
            let hint =
                Type::plain_arrow(params.clone(), goal.ty().cloned().unwrap_or_else(Type::top));
            let (returned, calls) = self.try_loop(var, init, &guess, hint);
            let patient = if round < EXACT_ROUNDS { 1 } else { round };
            let mut grew = self.enlarge(&mut result, &returned, patient);
            let slots = params.iter_mut().zip(&counters).zip(&lambda.params);
            for (((param, is_counter), binder), passed) in slots.zip(&calls) {
                let round = if *is_counter { round } else { patient };
                grew |= binder.annotation.is_none() && self.enlarge(param, passed, round);
            }
            if !grew {
                break;
            }
        }
        // A result that misses the goal is better reported where the loop returns it.
        if let Some(wanted) = goal
            .ty()
            .filter(|_| !matches!(goal, Goal::Hint(_)) && self.guesses.trials == 0)
            && (result.summary().has_unknown || !self.is_subtype(&result, wanted))
        {
            result = wanted.clone();
        }
        spelled_arrow(lambda, params, result)
    }

    /// What the loop returns, and what it passes to itself, if it has the type `guess`.
    fn try_loop(
        &mut self,
        var: &Var,
        init: &Arc<Term>,
        guess: &Type,
        hint: Type,
    ) -> (Type, Vec<Type>) {
        self.guesses.calls.insert(var.clone(), Vec::new());
        let (own, _) = self.on_trial(|checker| {
            checker.scoped(|checker| {
                checker.bind(var, &Type::top());
                checker.context.rebind(var, Binding::Awaited(guess.clone()));
                checker.check(init, &Goal::Hint(hint)).result.ty
            })
        });
        let returned = own.as_arrow().map_or_else(Type::unknown, |arrow| {
            arrow.open_with(&arrow.fresh_params()).ty
        });
        (returned, self.guesses.calls.remove(var).unwrap_or_default())
    }

    /// Makes room in `guess` for `seen`. True if it had to.
    fn enlarge(&mut self, guess: &mut Type, seen: &Type, round: u32) -> bool {
        let seen = self.brought_into_scope(seen, Polarity::Positive);
        let grows = !self.is_subtype(&seen, guess) || (seen.is_unknown() && guess.is_bottom());
        if grows {
            *guess = widen(guess, &seen, round);
        }
        grows
    }

    /// A call of a loop that is on trial shows what its parameters must hold, and cannot fail.
    pub(super) fn observe_loop_call(
        &mut self,
        function: &Term,
        args: &[Arc<Term>],
    ) -> Option<Typed> {
        let TermKind::Var(var) = &function.kind else {
            return None;
        };
        if !self.guesses.calls.contains_key(var) {
            return self.observe_jump(function, args);
        }
        let guess = self.declared_type(var)?;
        let arrow = guess.as_arrow().filter(|arrow| arrow.takes(args.len()))?;
        for (index, (arg, param)) in args.iter().zip(&arrow.params).enumerate() {
            let passed = self
                .single_valued(arg, &Goal::Hint(param.clone()))
                .result
                .ty;
            let passed = if self.is_subtype(&passed, param) {
                Type::bottom()
            } else {
                passed
            };
            let seen = self.guesses.calls.get_mut(var)?;
            seen.resize(args.len(), Type::bottom());
            let slot = seen.get_mut(index)?;
            *slot = Type::union([slot.clone(), passed]);
        }
        let returned = self.brought_into_scope(
            &arrow.open_with(&arrow.fresh_params()).ty,
            Polarity::Positive,
        );
        Some(Typed::assumed(&Goal::Result(TypeResult::plain(returned))))
    }
}

//! T-Declare, and the types of declared variables that have no annotation.
//!
//! Such a type is guessed as a least fixed point: start from a definition that
//! never returns, check the definitions on trial, enlarge, and repeat. A loop's
//! parameters grow likewise from its first arguments. The guess is then checked
//! like an annotation, so a bad one costs an error and never soundness.

use super::{Goal, Typed};
use crate::calculus::{
    Arrow, Binder, Lambda, Let, Polarity, Rule, Syntax, Term, TermKind, Type, TypeResult, Var,
};
use crate::check::Checker;
use crate::check::context::Binding;
use crate::check::inference::{generalize, widen};
use crate::diagnostic::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

#[derive(Default)]
pub struct Guesses {
    /// The guess for each variable, and how often it has grown.
    types: FxHashMap<Var, (Type, u32)>,
    /// Variables whose guess is final, until their `Declare` takes it.
    settled: FxHashSet<Var>,
    /// For each loop on trial, the argument types of the calls seen so far.
    calls: FxHashMap<Var, Vec<Type>>,
    pub trials: u32,
}

/// `(letrec ([var lambda]) var)`, the function of a named `let`.
fn as_loop(term: &Term) -> Option<(&Var, &Arc<Term>, &Lambda)> {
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

fn applied_lambda(term: &Term) -> Option<&Lambda> {
    match &term.kind {
        TermKind::Lambda(lambda) => Some(lambda).filter(|lambda| {
            lambda
                .params
                .iter()
                .any(|binder| binder.annotation.is_none())
        }),
        _ => as_loop(term).map(|(_, _, lambda)| lambda),
    }
}

/// The arrow that a lambda's annotations spell out, with `result` where it has none.
fn spelled_arrow(lambda: &Lambda, params: Vec<Type>, result: Type) -> Type {
    let result = match &lambda.body.kind {
        TermKind::Ann(_, ty) => ty.clone(),
        _ => result,
    };
    let params: Vec<_> = lambda
        .params
        .iter()
        .zip(params)
        .map(|(binder, ty)| (binder.var.clone(), binder.annotation.clone().unwrap_or(ty)))
        .collect();
    let rest = lambda
        .rest
        .as_ref()
        .map(|binder| binder.annotation.clone().unwrap_or_else(Type::top));
    Arrow::close(&params, rest, &TypeResult::plain(result)).into()
}

/// The least type that a definition could have.
fn first_guess(init: &Term) -> Type {
    match &init.kind {
        TermKind::Lambda(lambda) => spelled_arrow(
            lambda,
            vec![Type::top(); lambda.params.len()],
            Type::bottom(),
        ),
        TermKind::CaseLambda(clauses) => {
            Type::intersection(clauses.iter().map(|clause| first_guess(clause)))
        }
        TermKind::TypeAbs(vars, body) => Type::all(vars, &first_guess(body)),
        _ => Type::bottom(),
    }
}

impl Checker<'_> {
    pub(super) fn t_declare(
        &mut self,
        term: &Arc<Term>,
        binders: &[Binder],
        body: &Arc<Term>,
        goal: &Goal,
    ) -> Typed {
        let is_open = |binder: &Binder| {
            binder.annotation.is_none() && !self.guesses.settled.contains(&binder.var)
        };
        if binders.iter().any(is_open) {
            self.guess_definitions(term);
        }
        let (types, typed) = self.scoped(|checker| {
            let types = checker.declare(term, binders);
            binders
                .iter()
                .for_each(|binder| checker.take_guess(&binder.var));
            (types, checker.check(body, goal))
        });
        let vars: Vec<Var> = binders.iter().map(|binder| binder.var.clone()).collect();
        let result = self.erase_all(typed.result, &vars, term);
        self.conclude(Rule::TDeclare(types), term, result, [typed.evidence])
    }

    fn declare(&mut self, term: &Term, binders: &[Binder]) -> Vec<Type> {
        binders
            .iter()
            .for_each(|binder| self.bind(&binder.var, &Type::top()));
        let declare_one = |binder: &Binder| {
            let ty = match (&binder.annotation, self.guesses.types.get(&binder.var)) {
                (Some(ty), _) => self.annotation(term, ty),
                (None, Some((guess, _))) => self.brought_into_scope(guess, Polarity::Positive),
                (None, None) => Type::bottom(),
            };
            let binding = if self.program.assigned.contains(&binder.var) {
                Binding::Cell
            } else {
                Binding::Awaited
            };
            self.context.rebind(&binder.var, binding(ty.clone()));
            ty
        };
        binders.iter().map(declare_one).collect()
    }

    /// Inside a trial the guess is kept, so that the next round starts from it.
    fn take_guess(&mut self, var: &Var) {
        self.guesses.settled.remove(var);
        if self.guesses.trials == 0 {
            self.guesses.types.remove(var);
        }
    }

    /// Guesses that trials made for inner definitions belong to those trials' contexts.
    fn forget_inner_guesses(&mut self) {
        if self.guesses.trials == 0 {
            let Guesses { types, settled, .. } = &mut self.guesses;
            types.retain(|var, _| settled.contains(var));
        }
    }

    fn guess_definitions(&mut self, declaration: &Arc<Term>) {
        let mut solved = Vec::new();
        loop {
            solved.clear();
            let (grew, _) = self.on_trial(|checker| {
                checker.scoped(|checker| checker.try_definitions(declaration, &mut solved))
            });
            if !grew || self.budget.step().is_none() {
                break;
            }
        }
        self.guesses.settled.extend(solved);
        self.forget_inner_guesses();
    }

    /// Walks the spine until each unannotated declared variable is defined. True if a guess grew.
    fn try_definitions(&mut self, mut term: &Arc<Term>, solved: &mut Vec<Var>) -> bool {
        let (mut awaited, mut grew) = (FxHashSet::default(), false);
        loop {
            term = match &term.kind {
                TermKind::Declare(binders, body) => {
                    for binder in binders.iter().filter(|binder| binder.annotation.is_none()) {
                        awaited.insert(binder.var.clone());
                        solved.push(binder.var.clone());
                    }
                    self.declare(term, binders);
                    body
                }
                TermKind::Let(binding) => {
                    grew |= self.try_definition(binding, awaited.remove(&binding.binder.var));
                    &binding.body
                }
                TermKind::LetValues(binders, init, body) => {
                    let (_, types) = self.values_for(binders, init);
                    binders
                        .iter()
                        .zip(&types)
                        .for_each(|(binder, ty)| self.bind(&binder.var, &habitable(ty)));
                    body
                }
                _ => return grew,
            };
            if awaited.is_empty() {
                return grew;
            }
        }
    }

    fn try_definition(&mut self, binding: &Let, is_guessed: bool) -> bool {
        let Let { binder, init, .. } = binding;
        let declared = self.declared_type(&binder.var);
        let mut grew = false;
        let named = match &binder.annotation {
            Some(ty)
                if matches!(
                    init.bare().kind,
                    TermKind::Lambda(_) | TermKind::CaseLambda(_)
                ) =>
            {
                TypeResult::plain(ty.clone())
            }
            _ if is_guessed
                && !self.guesses.types.contains_key(&binder.var)
                && !first_guess(init).is_bottom() =>
            {
                // The next round can call it; in this one its own body could not.
                self.guesses
                    .types
                    .insert(binder.var.clone(), (first_guess(init), 0));
                grew = true;
                TypeResult::plain(first_guess(init))
            }
            _ if is_guessed => {
                let own = self.initializer(binding, None).result;
                grew = self.enlarge_guess(&binder.var, &own.ty);
                own
            }
            _ => self.initializer(binding, declared.as_ref()).result,
        };
        // A form that does not return on a guess too small must not hide the definitions after it.
        let named = if named.then.is_ff() && named.otherwise.is_ff() {
            TypeResult::plain(habitable(&named.ty))
        } else {
            named.with_type(habitable(&named.ty))
        };
        self.name_value(&binder.var, &named, declared.as_ref());
        grew
    }

    fn enlarge_guess(&mut self, var: &Var, own: &Type) -> bool {
        let (old, times) = self
            .guesses
            .types
            .get(var)
            .cloned()
            .unwrap_or((Type::bottom(), 0));
        if own.summary().has_unknown && times < GIVE_UP {
            // Later rounds may mend the error, if it came from a guess that was still too small.
            self.guesses
                .types
                .insert(var.clone(), (own.clone(), times + 1));
            return !old.summary().has_unknown;
        }
        if times > GIVE_UP || (!old.summary().has_unknown && self.is_subtype(own, &old)) {
            return false;
        }
        let guess = match (old.as_arrow(), own.as_arrow()) {
            _ if times < 2 || old.summary().has_unknown => own.clone(),
            (Some(old), Some(own)) if old.params == own.params => Arrow {
                result: TypeResult::plain(widen(&old.result.ty, &own.result.ty, times)),
                ..own.clone()
            }
            .into(),
            _ => own.clone(),
        };
        self.guesses.types.insert(var.clone(), (guess, times + 1));
        true
    }

    /// Whether the function is a loop or a lambda whose parameters take their types from the arguments.
    pub(super) fn takes_types_from_arguments(&self, function: &Term, count: usize) -> bool {
        applied_lambda(function).is_some_and(|lambda| lambda.takes(count))
    }

    pub(super) fn initial_arguments(&mut self, function: &Term, args: &[Arc<Term>]) -> Vec<Typed> {
        let params = applied_lambda(function).map_or(&[][..], |lambda| &lambda.params);
        let check_one = |(index, arg): (usize, &Arc<Term>)| match params
            .get(index)
            .and_then(|binder| binder.annotation.as_ref())
        {
            Some(ty) => self.check(arg, &Goal::Type(ty.clone(), "T-App")),
            None => self.single_valued(arg, &Goal::Infer),
        };
        args.iter().enumerate().map(check_one).collect()
    }

    pub(super) fn check_applied(
        &mut self,
        function: &Arc<Term>,
        args: &[Typed],
        goal: &Goal,
    ) -> Typed {
        let binders = applied_lambda(function).map_or(&[][..], |lambda| &lambda.params);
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
            let mut grew = self.enlarge(&mut result, &returned, round);
            for ((param, passed), binder) in params.iter_mut().zip(&calls).zip(&lambda.params) {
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
        self.guesses.calls.get(var)?;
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

    /// Typed Racket gives `(vector 1 "a")` a type for each element, and lamtr one for all.
    pub(super) fn note_mixed_vector(&mut self, span: Span, elements: &[Type]) {
        let mut general = elements.iter().map(generalize);
        if general
            .next()
            .is_some_and(|first| general.any(|other| other != first))
        {
            self.budget.lose_precision(
                Some(span),
                "a vector with a type for each element is outside the subset",
            );
        }
    }
}

/// How often a guess may grow. By then [`widen`] has given ⊤.
const GIVE_UP: u32 = 12;

fn habitable(ty: &Type) -> Type {
    if ty.is_bottom() {
        Type::unknown()
    } else {
        ty.clone()
    }
}

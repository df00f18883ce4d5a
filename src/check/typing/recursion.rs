//! T-Declare, and the types of declared variables that have no annotation.
//!
//! Such a type is guessed as a least fixed point: start from a definition that
//! never returns, check the definitions on trial, enlarge, and repeat. The guess
//! is then checked like an annotation, so a bad one costs an error and never soundness.

use super::{Goal, Typed};
use crate::calculus::{
    Arrow, Atoms, Binder, Eraser, Erasure, Lambda, Let, Polarity, Rule, Syntax, Term, TermKind,
    Type, TypeResult, Var,
};
use crate::check::Checker;
use crate::check::context::Binding;
use crate::check::inference::{Enumerations, widen};

use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

#[derive(Default)]
pub struct Guesses {
    /// The guess for each variable, and how often it has grown.
    pub(super) types: FxHashMap<Var, (Type, u32)>,
    /// Variables whose guess is final, until their `Declare` takes it.
    pub(super) settled: FxHashSet<Var>,
    /// For each loop on trial, the argument types of the calls seen so far.
    pub(super) calls: FxHashMap<Var, Vec<Type>>,
    pub(super) joins: super::joins::Joins,
    pub trials: u32,
    pub enumerations: Enumerations,
}

/// The arrow that a lambda's annotations spell out, with `result` where it has none.
pub fn spelled_arrow(lambda: &Lambda, params: Vec<Type>, result: Type) -> Type {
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
        TermKind::KeywordLambda(params, procedure) => {
            let each = params.iter().map(|it| {
                (
                    it.keyword.clone(),
                    it.binder.annotation.clone().unwrap_or_else(Type::top),
                )
            });
            Type::with_keywords(each.collect(), first_guess(procedure))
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
            if ty.summary().has_unknown {
                self.found.unknown_at.get_or_insert(binder.var.span());
            }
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
    pub(super) fn forget_inner_guesses(&mut self) {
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
            Some(ty) if init.bare().kind.is_procedure() => TypeResult::plain(ty.clone()),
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
                grew = self.enlarge_guess(&binder.var, &self.without_awaited_functions(&own.ty));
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

    /// A body shows that the functions it uses have their guessed types. A guess that said so
    /// would hold the guess before it, and so never stop growing.
    fn without_awaited_functions(&self, ty: &Type) -> Type {
        let is_awaited = |var: &Var| {
            let binding = self.context.get(var).map(|known| &known.binding);
            matches!(binding, Some(Binding::Awaited(ty)) if Atoms::PROCEDURE.contains(ty.tags()))
        };
        let awaited = ty.free_vars().into_iter().filter(is_awaited);
        awaited.fold(ty.clone(), |ty, var| {
            Eraser::new(&var, Erasure::Corrected).ty(&ty, Polarity::Positive)
        })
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
}

/// How often a guess may grow. By then [`widen`] has given ⊤.
pub const GIVE_UP: u32 = 12;

fn habitable(ty: &Type) -> Type {
    if ty.is_bottom() {
        Type::unknown()
    } else {
        ty.clone()
    }
}

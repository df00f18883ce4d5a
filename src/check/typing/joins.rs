//! T-Join and T-Jump: a local function that a macro made only to share code between branches.
//!
//! ```racket
//! (let ([%fail (lambda () (string-length x))])
//!   (if (number? x) x (%fail)))
//! ```
//!
//! Such a function is checked under what all of its calls know, here `x ∈ String`, and
//! its parameters take their types from the calls. A trial of the body finds both.

use super::loops::as_loop;
use super::{Goal, Typed};
use crate::calculus::{
    Arrow, Lambda, Let, Object, Polarity, Prop, Rule, Syntax, Term, TermKind, Type, TypeResult, Var,
};
use crate::check::Checker;
use crate::check::context::{Binding, Mark};
use crate::stack::grow;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// Calls whose facts are also kept apart, as a disjunction.
const MOST_CASES: usize = 6;
/// Nodes that a variable's type may gain from the calls before it is made coarser.
const MOST_GROWTH: u32 = 150;

#[derive(Default)]
pub struct Joins {
    is_join: FxHashMap<Var, bool>,
    /// For each function on trial, where its scope began and the calls seen so far.
    calls: FxHashMap<Var, (Mark, Vec<Jump>)>,
}

/// What one call passes, and what it knows of the variables narrowed on the way to it.
struct Jump {
    args: Vec<Type>,
    narrowed: Vec<(Var, Type)>,
    excluded: Vec<(Var, Type)>,
}

/// What holds at every call.
struct Entry {
    condition: Prop,
    params: Vec<(Var, Type)>,
}

/// Whether `var` is only called, with `count` arguments, where its result is that of the whole.
fn only_jumps(term: &Term, var: &Var, count: usize, is_tail: bool) -> bool {
    let within = |part: &Term, is_tail| grow(|| only_jumps(part, var, count, is_tail));
    match &term.kind {
        TermKind::Var(own) => own != var,
        TermKind::App(function, args) => {
            let is_fine = match (&function.kind, as_loop(function)) {
                (TermKind::Var(own), _) if own == var => is_tail && args.len() == count,
                (TermKind::Lambda(lambda), _) | (_, Some((_, _, lambda))) => {
                    within(&lambda.body, is_tail)
                }
                _ => within(function, false),
            };
            // A pattern with `...` hands its failure thunk to a loop.
            let hands_on = is_tail && count == 0 && as_loop(function).is_some();
            let is_handed = |arg: &Term| hands_on && matches!(arg.kind, TermKind::Var(_));
            is_fine && args.iter().all(|arg| is_handed(arg) || within(arg, false))
        }
        TermKind::If(test, then, otherwise) => {
            within(test, false) && within(then, is_tail) && within(otherwise, is_tail)
        }
        TermKind::Let(binding) => {
            let init = match introduced_lambda(binding) {
                Some(lambda) => within(&lambda.body, is_tail),
                None => within(&binding.init, false),
            };
            init && within(&binding.body, is_tail)
        }
        TermKind::LetValues(_, init, body) => within(init, false) && within(body, is_tail),
        TermKind::Declare(_, body) | TermKind::Ann(body, _) => within(body, is_tail),
        _ => term.children().into_iter().all(|part| within(part, false)),
    }
}

fn introduced_lambda(binding: &Let) -> Option<&Lambda> {
    let TermKind::Lambda(lambda) = &binding.init.kind else {
        return None;
    };
    let is_open = binding.binder.annotation.is_none() && lambda.rest.is_none();
    (is_open && binding.binder.var.name().starts_with('%')).then_some(lambda)
}

impl Checker<'_> {
    /// The function that `binding` names, if T-Join suits it.
    pub(super) fn join_point<'t>(&mut self, binding: &'t Let) -> Option<&'t Lambda> {
        let var = &binding.binder.var;
        let lambda = introduced_lambda(binding).filter(|_| {
            self.is_extended()
                && self.context.get(var).is_none()
                && !self.program.assigned.contains(var)
        })?;
        let is_join = self.guesses.joins.is_join.entry(var.clone());
        is_join
            .or_insert_with(|| only_jumps(&binding.body, var, lambda.params.len(), true))
            .then_some(lambda)
    }

    pub(super) fn t_join(
        &mut self,
        term: &Arc<Term>,
        binding: &Let,
        lambda: &Lambda,
        goal: &Goal,
    ) -> Typed {
        // Within a trial one pass must do, or nested functions would double the work at each level.
        if self.guesses.trials > 0 {
            let (direct, entry) = self.find_jumps(binding, lambda, goal);
            let vars: Vec<Var> = entry.params.iter().map(|(var, _)| var.clone()).collect();
            let jumped = self.entered(lambda, &entry, goal).result;
            let jumped = self.erase_all(jumped, &vars, term);
            return Typed::assumed(&Goal::Result(match goal {
                Goal::Result(result) => result.clone(),
                _ => self.join(&TypeResult::plain(Type::top()), &direct, &jumped),
            }));
        }
        let ((_, entry), _) = self.on_trial(|checker| checker.find_jumps(binding, lambda, goal));
        self.forget_inner_guesses();
        let jumped = self.entered(lambda, &entry, goal);
        let ty = Type::from(Arrow::close(&entry.params, None, &jumped.result));
        let function = self.conclude(
            Rule::TAbs,
            &binding.init,
            TypeResult::truthy(ty.clone()),
            [jumped.evidence],
        );
        let var = &binding.binder.var;
        let body = self.scoped(|checker| {
            checker.bind(var, &Type::top());
            let guarded = Binding::Guarded(entry.condition.clone(), ty);
            checker.context.rebind(var, guarded);
            checker.check(&binding.body, goal)
        });
        let result = self.substitute(body.result, var, &Object::Top, term.span);
        let premises = [function.evidence, body.evidence];
        self.conclude(Rule::TJoin(entry.condition), term, result, premises)
    }

    /// T-Jump.
    pub(super) fn t_jump(&mut self, term: &Arc<Term>, condition: &Prop, ty: Type) -> Typed {
        match self.prove(condition) {
            Some(proof) => self.conclude(Rule::TJump, term, TypeResult::truthy(ty), [proof]),
            None => self.outside_subset(term, "inference gave up on the code that this macro made"),
        }
    }

    fn entered(&mut self, lambda: &Lambda, entry: &Entry, goal: &Goal) -> Typed {
        self.scoped(|checker| {
            let mark = checker.context.mark();
            checker.assume(&entry.condition);
            checker.detect_absurdity(mark);
            for (var, ty) in &entry.params {
                checker.bind(var, ty);
            }
            let typed = checker.check(&lambda.body, goal);
            match goal {
                Goal::Result(_) => typed,
                _ => checker.sharpen(&lambda.body, typed),
            }
        })
    }

    /// The body's result where it does not call the function, and what its calls have in common.
    fn find_jumps(&mut self, binding: &Let, lambda: &Lambda, goal: &Goal) -> (TypeResult, Entry) {
        let var = &binding.binder.var;
        let direct = self.scoped(|checker| {
            checker.bind(var, &Type::top());
            let start = (checker.context.mark(), Vec::new());
            checker.guesses.joins.calls.insert(var.clone(), start);
            checker.check(&binding.body, goal).result
        });
        let jumps = self.guesses.joins.calls.remove(var);
        let jumps = jumps.map(|(_, jumps)| jumps).unwrap_or_default();
        let params = lambda.params.iter().enumerate().map(|(index, binder)| {
            let passed = jumps.iter().filter_map(|jump| jump.args.get(index));
            let ty = match &binder.annotation {
                Some(ty) => self.annotation(&binding.init, ty),
                None => {
                    let passed = self.covering(passed);
                    self.binder_type(binder, &passed)
                }
            };
            (binder.var.clone(), ty)
        });
        let params = params.collect();
        let condition = self.common_facts(&jumps);
        (direct, Entry { condition, params })
    }

    /// A call of a function on trial is noted, and its result is added by [`Self::t_join`].
    pub(super) fn observe_jump(&mut self, function: &Term, args: &[Arc<Term>]) -> Option<Typed> {
        let TermKind::Var(var) = &function.kind else {
            return None;
        };
        let (mark, _) = *self.guesses.joins.calls.get(var)?;
        let mut jump = Jump {
            args: (args.iter())
                .map(|arg| self.single_valued(arg, &Goal::Infer).result.ty)
                .collect(),
            narrowed: Vec::new(),
            excluded: Vec::new(),
        };
        let mut seen = FxHashSet::default();
        seen.extend(self.context.bound_since(mark));
        for var in self.context.touched_since(mark) {
            if seen.insert(var.clone())
                && let Some((ty, _)) = self.type_by_cases(&var)
                && let Some(known) = self.context.get(&var)
            {
                let telling = known
                    .excluded
                    .iter()
                    .filter(|(it, _)| !it.is_apart_from(&ty));
                jump.excluded
                    .extend(telling.map(|(it, _)| (var.clone(), it.clone())));
                jump.narrowed.push((var, ty));
            }
        }
        self.guesses.joins.calls.get_mut(var)?.1.push(jump);
        Some(Typed::assumed(&Goal::Result(TypeResult::never())))
    }

    fn common_facts(&mut self, jumps: &[Jump]) -> Prop {
        let Some(first) = jumps.first() else {
            return Prop::ff();
        };
        let mut facts = Prop::tt();
        for (var, _) in &first.narrowed {
            let each = jumps.iter().map(|jump| {
                let found = jump.narrowed.iter().find(|(own, _)| own == var);
                found.map(|(_, ty)| ty)
            });
            if let Some(types) = each.collect::<Option<Vec<_>>>() {
                facts = Prop::and(facts, self.fact_of(var, types));
            }
        }
        for fact @ (var, ty) in &first.excluded {
            if self.is_well_formed(ty) && jumps.iter().all(|jump| jump.excluded.contains(fact)) {
                facts = Prop::and(facts, Prop::is_not(var, ty.clone()));
            }
        }
        let mut vars = jumps
            .iter()
            .flat_map(|jump| &jump.narrowed)
            .map(|(var, _)| var);
        let is_about_several = vars
            .next()
            .is_some_and(|one| vars.any(|other| other != one));
        if !is_about_several || !(2..=MOST_CASES).contains(&jumps.len()) {
            return facts;
        }
        let mut cases = Prop::ff();
        for jump in jumps {
            let each = jump
                .narrowed
                .iter()
                .map(|(var, ty)| self.fact_of(var, [ty]));
            match each.fold(Prop::tt(), Prop::and) {
                case if case.is_tt() => return facts,
                case => cases = Prop::or(cases, case),
            }
        }
        Prop::and(facts, cases)
    }

    /// That `var` has one of `types`, or TT if that is known here already.
    fn fact_of<'t>(&mut self, var: &Var, types: impl IntoIterator<Item = &'t Type>) -> Prop {
        let Some((known, _)) = self.unrecorded(|checker| checker.known_type(var)) else {
            return Prop::tt();
        };
        let mut ty = self.covering(types);
        if ty.summary().size > known.summary().size.saturating_add(MOST_GROWTH) {
            let known = self.program.definitions.expose(&known);
            let possible = known
                .members()
                .iter()
                .filter(|member| !member.is_apart_from(&ty));
            ty = Type::union(possible.cloned());
        }
        if ty.summary().has_unknown || self.is_subtype(&known, &ty) {
            return Prop::tt();
        }
        Prop::is(var, ty)
    }

    /// The union of types that were found in larger contexts, without the redundant ones.
    fn covering<'t>(&mut self, types: impl IntoIterator<Item = &'t Type>) -> Type {
        types.into_iter().fold(Type::bottom(), |union, ty| {
            let ty = self.brought_into_scope(ty, Polarity::Positive);
            if !ty.is_unknown() && self.is_subtype(&ty, &union) {
                union
            } else if self.is_subtype(&union, &ty) {
                ty
            } else {
                Type::union([union, ty])
            }
        })
    }
}

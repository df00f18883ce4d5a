//! T-Abs, and the rules that give one procedure several types.

use super::{Goal, Typed};
use crate::calculus::{
    Arrow, Binder, Constructor, Eraser, Erasure, Lambda, Polarity, Rule, Syntax, Term, TermKind,
    Type, TypeKind, TypeResult, TypeVar,
};
use crate::check::Checker;
use std::sync::Arc;

/// What the goal of a procedure says about it.
#[derive(Clone, Copy)]
struct Wanted<'a> {
    ty: &'a Type,
    /// False for a hint.
    binding: bool,
}

impl Checker<'_> {
    /// A `Lambda`, a `CaseLambda`, or a `TypeAbs` around one.
    pub(super) fn procedure(&mut self, term: &Arc<Term>, goal: &Goal) -> Typed {
        let wanted = goal.ty().and_then(|ty| self.procedure_member(term, ty));
        self.procedure_at(
            term,
            wanted.as_ref().map(|ty| Wanted {
                ty,
                binding: !matches!(goal, Goal::Hint(_)),
            }),
        )
    }

    /// The one member of `ty` that this procedure could have.
    fn procedure_member(&self, term: &Arc<Term>, ty: &Type) -> Option<Type> {
        let exposed = self.program.definitions.expose(ty);
        let mut fitting =
            exposed
                .members()
                .iter()
                .filter(|member| match member.keywords().positional.kind() {
                    TypeKind::Data(Constructor::Variadic | Constructor::Dependent(_), _) => true,
                    TypeKind::Fun(arrow) => clauses(term)
                        .iter()
                        .any(|(_, lambda)| lambda.takes(arrow.params.len())),
                    TypeKind::All(..) | TypeKind::Intersection(_) => true,
                    _ => false,
                });
        fitting.next().filter(|_| fitting.next().is_none()).cloned()
    }

    fn procedure_at(&mut self, term: &Arc<Term>, wanted: Option<Wanted<'_>>) -> Typed {
        let required = wanted
            .filter(|wanted| wanted.binding)
            .map(|wanted| wanted.ty);
        match (&term.kind, required.map(Type::kind)) {
            (_, Some(TypeKind::Intersection(members))) => self.t_intersect(term, members),
            (TermKind::TypeAbs(vars, body), _) => {
                let instance = required
                    .and_then(|ty| ty.instantiate(&vars.iter().map(Type::var).collect::<Vec<_>>()));
                self.t_generalize(term, vars.clone(), body, instance)
            }
            (_, Some(TypeKind::All(..))) => {
                let (vars, instance) = required.and_then(Type::open_all).unzip();
                self.t_generalize(term, vars.unwrap_or_default(), term, instance)
            }
            (TermKind::KeywordLambda(params, procedure), _) => self.t_keyword_abs(
                term,
                (params, procedure),
                wanted.map(|it| (it.ty, it.binding)),
            ),
            (TermKind::Lambda(lambda), _)
                if let Some(typed) =
                    required.and_then(|ty| self.t_dependent_abs(term, lambda, ty)) =>
            {
                typed
            }
            (TermKind::Lambda(lambda), _) => {
                let spread = wanted.and_then(|it| it.ty.keywords().positional.as_spread_arrow());
                let dotted = self.dotted_rest(lambda, spread.and_then(|(_, further)| further));
                match spread
                    .zip(wanted)
                    .map(|((arrow, _), it)| (arrow, it.binding))
                {
                    None if let Some(arrows) = self.forwarded_arrows(lambda) => {
                        self.t_intersect(term, &arrows)
                    }
                    wanted => self.t_abs(term, lambda, wanted, dotted),
                }
            }
            _ => self.t_case(term, wanted),
        }
    }

    /// Checks a procedure against a type that it must have, and gives it exactly that type.
    pub(super) fn procedure_exactly(&mut self, term: &Arc<Term>, ty: &Type) -> Typed {
        self.check(term, &Goal::Result(TypeResult::truthy(ty.clone())))
    }

    fn t_intersect(&mut self, term: &Arc<Term>, members: &[Type]) -> Typed {
        let each: Vec<Typed> = members
            .iter()
            .map(|member| self.procedure_exactly(term, member))
            .collect();
        self.intersect(term, each)
    }

    fn intersect(&mut self, term: &Arc<Term>, mut each: Vec<Typed>) -> Typed {
        if each.len() == 1
            && let Some(sole) = each.pop()
        {
            return sole;
        }
        let ty = Type::intersection(each.iter().map(|typed| typed.result.ty.clone()));
        self.conclude(
            Rule::TIntersect,
            term,
            TypeResult::truthy(ty),
            each.into_iter().map(|typed| typed.evidence),
        )
    }

    fn t_generalize(
        &mut self,
        term: &Arc<Term>,
        vars: Vec<TypeVar>,
        body: &Arc<Term>,
        instance: Option<Type>,
    ) -> Typed {
        let has_dots = vars.iter().any(TypeVar::is_dotted)
            || instance.as_ref().is_some_and(|it| it.summary().has_dots);
        self.dotted_scopes += usize::from(has_dots);
        let typed = match instance {
            Some(instance) => self.procedure_exactly(body, &instance),
            None => self.check(body, &Goal::Infer),
        };
        self.dotted_scopes -= usize::from(has_dots);
        let ty = Type::all(&vars, &typed.result.ty);
        self.conclude(
            Rule::TGeneralize(vars),
            term,
            TypeResult::truthy(ty),
            [typed.evidence],
        )
    }

    /// T-Case for the clause that the wanted arrow selects, or else for each clause that can run.
    fn t_case(&mut self, term: &Arc<Term>, wanted: Option<Wanted<'_>>) -> Typed {
        let all = clauses(term);
        if let Some((arrow, Some(further))) = wanted.and_then(|it| it.ty.as_spread_arrow())
            && let Some((index, (clause, lambda))) = all
                .iter()
                .enumerate()
                .find(|(_, (_, it))| it.rest.is_some())
            && lambda.takes(arrow.params.len())
            && let Some(dotted) = self.dotted_rest(lambda, Some(further))
        {
            let binding = wanted.is_some_and(|it| it.binding);
            let typed = self.t_abs(clause, lambda, Some((arrow, binding)), Some(dotted));
            return self.t_case_dotted(term, index, typed);
        }
        let arrow = wanted.and_then(|wanted| Some((wanted.ty.as_arrow()?, wanted.binding)));
        if let Some((arrow, true)) = arrow
            && let Some(cases) = arrow.split_rest()
            && all.iter().any(|(_, lambda)| lambda.rest.is_some())
            && all.iter().any(|(_, lambda)| {
                lambda.params.len() + usize::from(lambda.rest.is_none()) > arrow.params.len()
            })
        {
            return self.t_intersect(term, &cases);
        }
        let mut each = Vec::new();
        for (index, (clause, lambda)) in all.iter().enumerate() {
            let is_shadowed = |count| {
                all.iter()
                    .take(index)
                    .any(|(_, earlier)| earlier.takes(count))
            };
            let selected = arrow.map_or(lambda.params.len(), |(arrow, _)| arrow.params.len());
            let is_open_ended =
                arrow.map_or(lambda.rest.is_some(), |(arrow, _)| arrow.rest.is_some());
            let longest_before = all
                .iter()
                .take(index)
                .map(|(_, earlier)| earlier.params.len())
                .max()
                .unwrap_or(0);
            // With a rest argument the arrow must start past every earlier clause.
            let least = if is_open_ended && index > 0 {
                selected.max(longest_before + 1)
            } else {
                selected
            };
            if !lambda.takes(selected)
                || is_shadowed(least)
                || (arrow.is_some() && least != selected)
            {
                continue;
            }
            let mut typed = self.t_abs(clause, lambda, arrow, self.dotted_rest(lambda, None));
            if typed.result.ty.args_of(&Constructor::Variadic).is_some() {
                each.push(self.t_case_dotted(term, index, typed));
                continue;
            }
            if let Some(own) = typed.result.ty.as_arrow().filter(|own| own.rest.is_some()) {
                let params = (0..least)
                    .filter_map(|position| own.param(position).cloned())
                    .collect();
                let narrowed = Arrow {
                    params,
                    rest: own.rest.clone().filter(|_| is_open_ended),
                    ..own.clone()
                };
                typed = self.widen(clause, typed, narrowed.into());
            }
            each.push(self.conclude(Rule::TCase(index), term, typed.result, [typed.evidence]));
        }
        match (each.is_empty(), wanted) {
            (true, Some(_)) => self.t_case(term, None),
            (true, None) => {
                self.outside_subset(term, "`case-lambda` without clauses is outside the subset")
            }
            _ => self.intersect(term, each),
        }
    }

    fn t_abs(
        &mut self,
        term: &Arc<Term>,
        lambda: &Lambda,
        wanted: Option<(&Arrow, bool)>,
        dotted: Option<Type>,
    ) -> Typed {
        let wanted = wanted.filter(|(arrow, _)| lambda.takes(arrow.params.len()));
        let mut own = self.domain_of(
            term,
            lambda,
            wanted.map(|(arrow, _)| arrow),
            dotted.is_some(),
        );
        let goal = body_goal(lambda, &own, wanted);
        let earlier_failures = self.found.failures.len();
        let body = self.scoped(|checker| {
            for (binder, ty) in lambda.params.iter().zip(&own.params) {
                checker.bind(&binder.var, ty);
            }
            let Some(rest) = &lambda.rest else {
                return checker.check(&lambda.body, &goal);
            };
            checker.bind(
                &rest.var,
                &own.arguments_after(lambda.params.len(), dotted.as_ref()),
            );
            let body = checker.check(&lambda.body, &goal);
            if matches!(goal, Goal::Result(_)) {
                return body;
            }
            let without_rest =
                Eraser::new(&rest.var, Erasure::Corrected).result(&body.result, Polarity::Positive);
            checker.subsume(&lambda.body, body, without_rest)
        });
        if let Some((arrow, _)) = wanted {
            self.note_wanted_arrow(earlier_failures, arrow);
        }
        let vars = lambda.params.iter().map(|binder| binder.var.clone());
        let params: Vec<_> = vars.zip(own.params.iter().cloned()).collect();
        let closed = Arrow::close(&params, None, &body.result);
        (own.result, own.hints) = match (goal, wanted) {
            (Goal::Result(_), Some((arrow, _))) => (arrow.result.clone(), closed.hints),
            _ => (closed.result, closed.hints),
        };
        let ty = match dotted {
            Some(further) => Type::variadic(own, further),
            None => own.into(),
        };
        self.conclude(Rule::TAbs, term, TypeResult::truthy(ty), [body.evidence])
    }

    /// An arrow with the lambda's domain: its annotations, or else what is wanted.
    ///
    /// Wanted at `(-> A B C)`, `(lambda (x . xs) ...)` takes just those two arguments,
    /// so `xs` is a `(List B)`. An assigned `xs` needs room for any length.
    fn domain_of(
        &mut self,
        term: &Term,
        lambda: &Lambda,
        wanted: Option<&Arrow>,
        is_dotted: bool,
    ) -> Arrow {
        let program = self.program;
        let mut domain = |binder: &Binder, given: Option<Type>| match &binder.annotation {
            Some(ty) => self.annotation(term, ty),
            None => given.unwrap_or_else(Type::top),
        };
        let given = |index| wanted.and_then(|arrow| arrow.params.get(index).cloned());
        let params = lambda.params.iter().enumerate();
        let mut params: Vec<Type> = params.map(|(index, it)| domain(it, given(index))).collect();
        let rest = lambda.rest.as_ref().and_then(|rest| {
            if is_dotted {
                let further = wanted
                    .iter()
                    .flat_map(|it| it.params.iter().skip(lambda.params.len()));
                params.extend(further.filter(|_| rest.annotation.is_none()).cloned());
                return None;
            }
            let Some(arrow) = wanted else {
                return Some(domain(rest, None));
            };
            let further = arrow.params.iter().skip(params.len()).cloned();
            if program.assigned.contains(&rest.var) {
                return Some(domain(
                    rest,
                    Some(Type::union(further.chain(arrow.rest.clone()))),
                ));
            }
            params.extend(further.map(|ty| domain(rest, Some(ty))));
            Some(domain(rest, Some(arrow.rest.clone()?)))
        });
        Arrow {
            rest,
            ..Arrow::new(params, TypeResult::never())
        }
    }

    /// For an unannotated `(lambda (x ...) (f x ...))`, the arrows of `f`: Typed Racket gives it those.
    fn forwarded_arrows(&mut self, lambda: &Lambda) -> Option<Vec<Type>> {
        let TermKind::App(function, args) = &lambda.body.kind else {
            return None;
        };
        let forwards = |(binder, arg): (&Binder, &Arc<Term>)| {
            binder.annotation.is_none()
                && matches!(&arg.kind, TermKind::Var(var) if *var == binder.var)
        };
        if lambda.rest.is_some()
            || args.is_empty()
            || args.len() != lambda.params.len()
            || !lambda.params.iter().zip(args).all(forwards)
        {
            return None;
        }
        let is_outside = match &function.kind {
            TermKind::Var(var) => self.context.get(var).is_some(),
            kind => matches!(kind, TermKind::Primitive(_)),
        };
        let callee = is_outside
            .then(|| self.unrecorded(|checker| checker.check(function, &Goal::Infer).result.ty))?;
        let arrows = self.monomorphic_arrows(&callee, args.len());
        (!arrows.is_empty()).then_some(arrows)
    }
}

/// The lambdas of a procedure, in the order in which a call tries them.
fn clauses(term: &Arc<Term>) -> Vec<(&Arc<Term>, &Lambda)> {
    let term = term.bare();
    match &term.kind {
        TermKind::Lambda(lambda) => vec![(term, lambda)],
        TermKind::KeywordLambda(_, procedure) => clauses(procedure),
        TermKind::CaseLambda(each) => each.iter().flat_map(clauses).collect(),
        _ => Vec::new(),
    }
}

/// The wanted result binds the body only at the wanted domain: at a wider one it asks too much.
fn body_goal(lambda: &Lambda, own: &Arrow, wanted: Option<(&Arrow, bool)>) -> Goal {
    let Some((arrow, binding)) = wanted else {
        return Goal::Infer;
    };
    if own.params.len() < arrow.params.len() && arrow.result.summary().loose_params > 0 {
        return Goal::Infer;
    }
    let result = lambda.result_at(arrow);
    let is_same_domain = (own.params.iter().zip(&arrow.params)).all(|(own, wanted)| own == wanted);
    if binding && is_same_domain {
        Goal::Result(result)
    } else {
        Goal::Hint(result.ty)
    }
}

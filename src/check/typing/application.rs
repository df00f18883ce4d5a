//! T-App: narrow the function's domain to the arguments' own types by S-Fun,
//! simplify its result under that knowledge, and only then substitute or erase.

use super::{Goal, Place, Typed};
use crate::calculus::{
    Arrow, Atoms, Constructor, Object, Path, Prop, Rule, Syntax, Term, TermKind, Type, TypeKind,
    TypeResult, Var,
};
use crate::check::call_errors::index_mismatch;
use crate::check::errors::Mismatch;
use crate::check::inference::Call;
use crate::check::scope_exit::{Leaving, Weakenings, on_return};
use crate::check::{Checker, Evidence};
use std::sync::Arc;

impl Checker<'_> {
    pub(super) fn t_app(
        &mut self,
        term: &Arc<Term>,
        function: &Arc<Term>,
        args: &[Arc<Term>],
        goal: &Goal,
    ) -> Typed {
        if let Some(typed) = self.observe_loop_call(function, args) {
            return typed;
        }
        let earlier_errors = self.found.diagnostics.len();
        let (callee, typed_args) = if self.takes_types_from_arguments(function, args.len()) {
            let typed_args = self.initial_arguments(function, args);
            (self.check_applied(function, &typed_args, goal), typed_args)
        } else {
            let callee = self.single_valued(function, &Goal::Infer);
            if let Some(typed) = self.t_dependent_app(term, (function, &callee), args) {
                return typed;
            }
            let callee = self.spread_callee(function, callee, args, goal);
            let typed_args = (self.dotted_arguments(&callee.result.ty, args))
                .unwrap_or_else(|| self.arguments(&callee.result.ty, args, goal));
            (callee, typed_args)
        };
        let types: Vec<Type> = typed_args.iter().map(|arg| arg.result.ty.clone()).collect();
        if callee.result.ty.is_unknown() {
            return Typed::assumed(goal);
        }
        if let TermKind::Primitive(primitive) = &function.kind {
            match primitive.name {
                "vector" | "vector-immutable" => self.note_long_vector(term.span, &types),
                "vector-ref" | "vector-set!"
                    if let Some(mismatch) = index_mismatch(args, &types) =>
                {
                    return self.fail(term, goal, mismatch);
                }
                "values" => self.note_tests_in_values(term.span, &typed_args),
                _ => {}
            }
        }
        let Some((arrow, selected)) = self.select_arrow(
            &callee.result.ty,
            &Call {
                args: &types,
                wanted: goal.ty(),
            },
        ) else {
            let mismatches = self.call_mismatches(term, function, args, &callee.result.ty, &types);
            return self.fail_with(term, goal, mismatches);
        };
        // After `(add1 "a")` has failed, its result is not worth a second error.
        if self.found.diagnostics.len() > earlier_errors
            && self.guesses.trials == 0
            && goal.ty().is_some()
            && matches!(function.kind, TermKind::Primitive(_))
        {
            return Typed::assumed(goal);
        }
        let results: Vec<_> = typed_args.iter().map(|arg| arg.result.clone()).collect();
        let typed = self.apply(term, (function, callee), (&arrow, selected), typed_args);
        let typed = self.type_by_object(term, typed, (args, &results));
        match goal {
            Goal::Type(_, Place::Test) => typed,
            _ => self.type_by_truth(term, typed),
        }
    }

    fn arguments(&mut self, callee: &Type, args: &[Arc<Term>], goal: &Goal) -> Vec<Typed> {
        match self.sole_arrow(callee, args.len()) {
            Some(arrow) => (args.iter().enumerate())
                .map(|(index, arg)| {
                    self.check(
                        arg,
                        &arrow.param(index).map_or(Goal::Infer, |param| {
                            Goal::Type(param.clone(), Place::Argument)
                        }),
                    )
                })
                .collect(),
            None => self.guided_arguments(callee, args, goal.ty()),
        }
    }

    /// T-App, given that the callee's type is below `arrow` and that the arguments fit it.
    fn apply(
        &mut self,
        term: &Arc<Term>,
        (function, callee): (&Arc<Term>, Typed),
        (arrow, selected): (&Arrow, Evidence),
        args: Vec<Typed>,
    ) -> Typed {
        let (narrowed, subtyping, result) =
            self.narrow_call(term, &callee.result.ty, (arrow, selected), &args);
        let callee = if self.recording {
            self.widen_by(function, callee, narrowed.into(), subtyping)
        } else {
            callee
        };
        let parts: Vec<Typed> = std::iter::once(callee).chain(args).collect();
        let call = self.conclude(
            Rule::TApp,
            term,
            result,
            parts.iter().map(|part| part.evidence.clone()),
        );
        self.t_strict(term, call, &parts)
    }

    /// The arrow above `callee` whose domain is just the arguments' types, its derivation, and the call's result.
    pub(super) fn narrow_call(
        &mut self,
        term: &Term,
        callee: &Type,
        (arrow, selected): (&Arrow, Evidence),
        args: &[Typed],
    ) -> (Arrow, Evidence, TypeResult) {
        let mut narrowed = Arrow {
            params: args.iter().map(|arg| arg.result.ty.clone()).collect(),
            rest: None,
            ..arrow.clone()
        };
        let never_called = narrowed.params.iter().any(Type::is_bottom);
        let paths: Option<Vec<Path>> = args
            .iter()
            .map(|arg| arg.result.object.as_path().cloned())
            .collect();
        let mut subtyping = selected;
        if narrowed != *arrow {
            let step = self.justify(|checker| {
                checker.subtype(&arrow.clone().into(), &narrowed.clone().into())
            });
            subtyping = self.extend_chain(callee, subtyping, &narrowed, step);
        }
        let result = match paths {
            _ if arrow.result.summary().loose_params == 0 && !never_called => arrow.result.clone(),
            Some(paths) if !never_called => arrow.open(&paths),
            _ => {
                let vars = narrowed.fresh_params();
                let mut result = narrowed.open_with(&vars);
                for (simpler, subresult) in
                    self.simplify_for(&vars, args, &narrowed.params, &result)
                {
                    if self.recording {
                        let (next, step) =
                            self.s_fun_on_result(&narrowed, &vars, &simpler, subresult);
                        subtyping = self.extend_chain(callee, subtyping, &next, step);
                        narrowed = next;
                    }
                    result = simpler;
                }
                self.substitute_arguments(result, &vars, args, term)
            }
        };
        (narrowed, subtyping, result)
    }

    /// An argument that returns only if `x` is a number shows, to what follows the call, that it is.
    fn t_strict(&mut self, term: &Arc<Term>, call: Typed, parts: &[Typed]) -> Typed {
        if !self.is_extended() {
            return call;
        }
        let results = || parts.iter().map(|part| &part.result);
        // A variable shows no more than that it is defined.
        let fact = (term.children().into_iter().zip(results()))
            .filter(|(part, _)| !matches!(part.kind, TermKind::Var(_)))
            .map(|(_, result)| on_return(result))
            .fold(Prop::tt(), Prop::and);
        let result = call.result.knowing(&fact);
        if result == call.result {
            return call;
        }
        let proof = self.justify(|checker| checker.entails(&Prop::returned(results()), &fact));
        self.conclude(Rule::TStrict, term, result, [call.evidence, proof])
    }

    fn extend_chain(
        &self,
        start: &Type,
        chain: Evidence,
        next: &Arrow,
        step: Evidence,
    ) -> Evidence {
        if self.recording {
            self.transitively(start, &next.clone().into(), chain, step)
        } else {
            chain
        }
    }

    /// Simplifies a function's result for the arguments that have no object to put in it.
    fn simplify_for(
        &mut self,
        vars: &[Var],
        args: &[Typed],
        types: &[Type],
        result: &TypeResult,
    ) -> Weakenings {
        self.under_params(vars, types, |checker| {
            if types.iter().any(Type::is_bottom) {
                return vec![(
                    TypeResult::never(),
                    checker.justify(|checker| checker.subresult(result, &TypeResult::never())),
                )];
            }
            let objectless = vars
                .iter()
                .zip(args)
                .filter(|(_, arg)| arg.result.object == Object::Top);
            let leaving: Vec<_> = objectless
                .map(|(var, arg)| Leaving {
                    var,
                    named: TypeResult::plain(arg.result.ty.clone()),
                    is_parameter: true,
                })
                .collect();
            checker.simplify(result, &leaving, &Prop::tt())
        })
    }

    /// S-Fun between two arrows that differ in their result alone.
    fn s_fun_on_result(
        &mut self,
        arrow: &Arrow,
        vars: &[Var],
        result: &TypeResult,
        subresult: Evidence,
    ) -> (Arrow, Evidence) {
        let params: Vec<(Var, Type)> = vars
            .iter()
            .cloned()
            .zip(arrow.params.iter().cloned())
            .collect();
        let next = Arrow::close(&params, None, result);
        let domains = arrow
            .params
            .iter()
            .map(|param| self.subtypes(Rule::SRefl, param, param, []));
        let evidence = self.subtypes(
            Rule::SFun(vars.to_vec()),
            &arrow.clone().into(),
            &next.clone().into(),
            domains.chain([subresult]),
        );
        (next, evidence)
    }

    fn substitute_arguments(
        &mut self,
        result: TypeResult,
        vars: &[Var],
        args: &[Typed],
        term: &Term,
    ) -> TypeResult {
        vars.iter()
            .zip(args)
            .rev()
            .fold(result, |result, (var, arg)| {
                self.substitute(result, var, &arg.result.object, term.span)
            })
    }

    /// SR-Value: a result with an object has what type the context knows of the object.
    fn type_by_object(
        &mut self,
        term: &Arc<Term>,
        typed: Typed,
        (args, results): (&[Arc<Term>], &[TypeResult]),
    ) -> Typed {
        let Some(path) = typed
            .result
            .object
            .as_path()
            .filter(|_| self.is_extended())
            .cloned()
        else {
            return typed;
        };
        let known = self.veiled_part(&path, args, results).or_else(|| {
            let root = path.root_var()?;
            let (whole, _) = self.unrecorded(|checker| checker.type_by_cases(root))?;
            Some(self.part_at(&whole, &path.selectors))
        });
        let Some(part) = known.filter(|_| typed.result.ty.is_single()) else {
            return typed;
        };
        let mut result = typed
            .result
            .with_type(self.restricted(&typed.result.ty, &part));
        for (truthy, prop) in [(true, &mut result.then), (false, &mut result.otherwise)] {
            *prop = Prop::and(Prop::tested(&path, truthy), prop.clone());
        }
        self.subsume(term, typed, result)
    }

    /// SR-Value: a test whose outcome the context decides has the type of that outcome.
    fn type_by_truth(&mut self, term: &Arc<Term>, typed: Typed) -> Typed {
        let own = &typed.result.ty;
        if !self.is_extended() || !own.is_single() || !own.tags().overlaps(Atoms::FALSE) {
            return typed;
        }
        let typed = self.sharpen(term, typed);
        let (result, only_false) = (&typed.result, Type::base(Atoms::FALSE));
        let ty = match (result.then.is_ff(), result.otherwise.is_ff()) {
            (true, false) => self.restricted(&result.ty, &only_false),
            (false, true) => self.removed(&result.ty, &only_false),
            _ => return typed,
        };
        self.widen(term, typed, ty)
    }

    /// `(inst e A ...)`: S-AllElim. As in Typed Racket, missing types are ⊤.
    pub(super) fn instantiated(
        &mut self,
        term: &Arc<Term>,
        inner: &Arc<Term>,
        types: &[Type],
    ) -> Typed {
        let mut types: Vec<Type> = types.iter().map(|ty| self.annotation(term, ty)).collect();
        let mut typed = self.single_valued(inner, &Goal::Infer);
        let is_primitive = matches!(typed.result.ty.kind(), TypeKind::Primitive(_));
        let exposed = self.declared_view(&typed.result.ty);
        typed = self.widen(inner, typed, exposed.clone());
        if let TypeKind::All(count, ..) = exposed.kind() {
            let is_passed_on = types.len() == *count
                && matches!(types.last().map(Type::kind), Some(TypeKind::Var(it)) if it.is_dotted());
            if exposed.is_dotted() && types.len() + 1 >= *count && !is_passed_on {
                let sequence = types.split_off(count - 1);
                types.push(Type::data(Constructor::Types, sequence));
            }
            types.resize(types.len().max(*count), Type::top());
        }
        match exposed.instantiate(&types) {
            Some(instance) => {
                let subtyping = self.subtypes(Rule::SAllElim(types), &exposed, &instance, []);
                let is_data = instance.tags().overlaps(Atoms::PAIR);
                let typed = self.widen_by(inner, typed, instance, subtyping);
                if !is_data {
                    return typed;
                }
                // A path into the variable would find its parts at another instance.
                let result = TypeResult {
                    object: Object::Top,
                    ..typed.result.clone()
                };
                self.subsume(inner, typed, result)
            }
            None if exposed.is_unknown() || exposed.is_bottom() => typed,
            None if is_primitive
                || !matches!(
                    exposed.kind(),
                    TypeKind::All(..)
                        | TypeKind::Fun(_)
                        | TypeKind::Base(_)
                        | TypeKind::Literal(_)
                        | TypeKind::Top
                ) =>
            {
                self.outside_subset(
                    term,
                    "`inst` of this procedure at these types is outside the subset",
                )
            }
            None => self.fail(
                term,
                &Goal::Infer,
                Mismatch::instantiation(term.span, &exposed, types.len()),
            ),
        }
    }
}

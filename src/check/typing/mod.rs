//! The typing judgment `Γ ⊢ e : R`, bidirectionally.
//!
//! A [`Goal`] travels down through `if` and `let` to the terms in tail position,
//! where T-Subsume meets it. A result travels back up.

mod abstraction;
mod application;
mod atomic;
mod binding;
mod conditional;
mod dead_code;
mod dependent;
mod joins;
mod keywords;
mod loops;
mod recursion;
mod spreading;
mod veils;

pub use atomic::paper_primitive_type;
pub use dependent::uncurried;
pub use keywords::keyword_complaint;
pub use recursion::Guesses;
pub use veils::Veil;

use super::errors::Mismatch;
use super::{Checker, Evidence};
use crate::calculus::{
    Atoms, Constructor, Judgment, Object, Prop, Rule, Syntax, Term, TermKind, Type, TypeKind,
    TypeResult, TypeVar,
};
use crate::stack::grow;
use std::sync::Arc;

/// What is asked of a term.
#[derive(Clone)]
pub enum Goal {
    Infer,
    /// Infer, and where there is a choice aim for this type.
    Hint(Type),
    /// A result whose type is below this one.
    Type(Type, Place),
    /// Exactly this result.
    Result(TypeResult),
}

/// Where a term stands that must have a type.
#[derive(Clone, Copy)]
pub enum Place {
    Annotation,
    Argument,
    Assignment,
    Definition,
    /// Only its truth is looked at.
    Test,
    Values,
}

impl Place {
    /// The rule that asks, for error reports.
    fn rule(self) -> &'static str {
        match self {
            Self::Annotation => "T-Subsume",
            Self::Argument => "T-App",
            Self::Assignment => "T-Set",
            Self::Definition => "T-Define",
            Self::Test => "T-If",
            Self::Values => "T-LetValues",
        }
    }
}

impl Goal {
    pub fn ty(&self) -> Option<&Type> {
        match self {
            Self::Infer => None,
            Self::Hint(ty) | Self::Type(ty, _) => Some(ty),
            Self::Result(result) => Some(&result.ty),
        }
    }

    pub fn hinting(ty: Option<&Type>) -> Self {
        ty.map_or(Self::Infer, |ty| Self::Hint(ty.clone()))
    }
}

/// A term's result, and the derivation.
#[derive(Clone)]
pub struct Typed {
    pub result: TypeResult,
    pub evidence: Evidence,
}

impl Typed {
    /// Stands for a term whose error was reported, as if it met its goal.
    pub fn assumed(goal: &Goal) -> Self {
        let result = match goal {
            Goal::Infer | Goal::Hint(_) => TypeResult::plain(Type::unknown()),
            Goal::Type(ty, _) if ty.is_top() || ty.is_bottom() => {
                TypeResult::plain(Type::unknown())
            }
            Goal::Type(ty, _) => TypeResult::plain(ty.clone()),
            Goal::Result(result) => result.clone(),
        };
        Self {
            result,
            evidence: Evidence::default(),
        }
    }
}

/// Whether `own <: wanted` rests on no fact about a variable, which might not outlive this branch.
fn is_timeless(own: &Type, wanted: &Type) -> bool {
    if let (Some(own), Some(wanted)) = (
        own.args_of(&Constructor::Values),
        wanted.args_of(&Constructor::Values),
    ) {
        return own
            .iter()
            .zip(wanted)
            .all(|(own, wanted)| is_timeless(own, wanted));
    }
    !wanted.summary().has_vars()
        && (!own.summary().has_vars() || matches!(wanted.kind(), TypeKind::Top | TypeKind::Base(_)))
}

impl Checker<'_> {
    pub(super) fn check(&mut self, term: &Arc<Term>, goal: &Goal) -> Typed {
        if self.budget.step().is_none() {
            return Typed::assumed(goal);
        }
        if self.context.absurdity().is_some() {
            return self.dead(term, goal);
        }
        let typed = grow(|| match &term.kind {
            TermKind::If(test, then, otherwise) => self.t_if(term, test, [then, otherwise], goal),
            TermKind::Let(binding) if let Some(lambda) = self.join_point(binding) => {
                self.t_join(term, binding, lambda, goal)
            }
            TermKind::Let(binding) => self.t_let(term, binding, goal),
            TermKind::LetValues(binders, init, body) => {
                self.t_let_values(term, binders, init, body, goal)
            }
            TermKind::Declare(binders, body) => self.t_declare(term, binders, body, goal),
            TermKind::Ann(inner, ty) if matches!(goal, Goal::Result(wanted) if wanted.ty == *ty) => {
                self.check(inner, goal)
            }
            _ => {
                let typed = self.synthesize(term, goal);
                self.meet(term, typed, goal)
            }
        });
        let summary = typed.result.summary();
        if summary.has_unknown {
            self.found.unknown_at.get_or_insert(term.span);
        }
        match self.budget.admit_size(summary.size) {
            Some(()) => typed,
            None => Typed::assumed(goal),
        }
    }

    /// The terms that have a result of their own, which the goal only guides.
    fn synthesize(&mut self, term: &Arc<Term>, goal: &Goal) -> Typed {
        match &term.kind {
            TermKind::Var(var) => {
                let typed = self.t_var(term, var, goal);
                self.veiled(term, var, typed)
            }
            TermKind::App(function, args) => self.t_app(term, function, args, goal),
            TermKind::KeywordCall(function, shape) => self.t_keyword_call(term, function, shape),
            TermKind::Lambda(_)
            | TermKind::CaseLambda(_)
            | TermKind::KeywordLambda(..)
            | TermKind::TypeAbs(..) => self.procedure(term, goal),
            TermKind::Set(var, value) => self.t_set(term, var, value),
            TermKind::Ann(inner, ty) => {
                let (mut typed, ty) = self.fitting(inner, ty);
                if typed.result.ty.is_bottom() {
                    // The annotation hides the type, so the propositions must say that it never returns.
                    typed = self.sharpen(inner, typed);
                }
                self.widen(inner, typed, ty)
            }
            TermKind::Inst(inner, types) => self.instantiated(term, inner, types),
            _ => self.t_constant(term),
        }
    }

    /// `(ann e A)`: subsumption that forgets the type, and keeps the propositions and the object.
    pub(super) fn annotated(&mut self, term: &Arc<Term>, ty: &Type) -> Typed {
        let (typed, ty) = self.fitting(term, ty);
        self.widen(term, typed, ty)
    }

    /// A term's own result, which must fit the written type, and that type.
    fn fitting(&mut self, term: &Arc<Term>, ty: &Type) -> (Typed, Type) {
        let ty = self.annotation(term, ty);
        (
            self.check(term, &Goal::Type(ty.clone(), Place::Annotation)),
            ty,
        )
    }

    /// A type that the program wrote, which must be well formed.
    pub(super) fn annotation(&mut self, term: &Term, ty: &Type) -> Type {
        let is_stray = |var: &TypeVar| var.is_element() && !self.members.contains(var);
        if ty.free_type_vars().iter().any(is_stray) {
            let message = "a dotted type variable without `...` is outside the subset here";
            return self.outside_subset(term, message).result.ty;
        }
        if self.is_well_formed(ty) {
            return ty.clone();
        }
        self.report_ill_formed(term.span, ty);
        Type::unknown()
    }

    /// T-Subsume, where the result meets the goal.
    fn meet(&mut self, term: &Arc<Term>, typed: Typed, goal: &Goal) -> Typed {
        let (wanted, rule) = match goal {
            Goal::Infer | Goal::Hint(_) => return typed,
            Goal::Type(ty, place) => (ty, place.rule()),
            Goal::Result(result) => (&result.ty, "T-Subsume"),
        };
        let own = &typed.result;
        let never_returns = own.then.is_ff() && own.otherwise.is_ff() && own.ty.is_single();
        if never_returns && self.is_extended() && !self.is_subtype(&own.ty, wanted) {
            let typed = self.subsume(term, typed, TypeResult::never());
            return self.meet(term, typed, goal);
        }
        if own.ty.summary().has_unknown {
            self.found.unknown_at.get_or_insert(term.span);
        }
        if own.ty.is_unknown() {
            return Typed::assumed(goal);
        }
        let Goal::Result(result) = goal else {
            if !self.is_subtype(&own.ty, wanted) {
                return self.fail(
                    term,
                    goal,
                    Mismatch::types(rule, term.span, &own.ty, wanted),
                );
            }
            return if is_timeless(&own.ty, wanted) {
                typed
            } else {
                self.widen(term, typed, wanted.clone())
            };
        };
        if own == result {
            return typed;
        }
        let Some(types) = self.subtype(&own.ty, wanted) else {
            return self.fail(
                term,
                goal,
                Mismatch::types(rule, term.span, &own.ty, wanted),
            );
        };
        match self.subresult_given(own, result, types) {
            Some(subresult) => self.t_subsume(term, typed, result.clone(), subresult),
            None => {
                self.note_later_definitions(term.span, own, result);
                let mismatch = self.result_mismatch(term.span, own, result);
                self.fail(term, goal, mismatch)
            }
        }
    }

    pub(super) fn conclude(
        &self,
        rule: Rule,
        term: &Arc<Term>,
        result: TypeResult,
        premises: impl IntoIterator<Item = Evidence>,
    ) -> Typed {
        let evidence = self.derive(
            rule,
            || Judgment::typing(term.bare().clone(), result.clone()),
            premises,
        );
        Typed { result, evidence }
    }

    pub(super) fn t_subsume(
        &self,
        term: &Arc<Term>,
        typed: Typed,
        result: TypeResult,
        subresult: Evidence,
    ) -> Typed {
        self.conclude(Rule::TSubsume, term, result, [typed.evidence, subresult])
    }

    /// T-Subsume to a result that is larger by construction.
    pub(super) fn subsume(&mut self, term: &Arc<Term>, typed: Typed, result: TypeResult) -> Typed {
        if typed.result == result {
            return typed;
        }
        let subresult = self.justify(|checker| checker.subresult(&typed.result, &result));
        self.t_subsume(term, typed, result, subresult)
    }

    /// T-Subsume to a type that is larger by construction.
    pub(super) fn widen(&mut self, term: &Arc<Term>, typed: Typed, ty: Type) -> Typed {
        let result = typed.result.with_type(ty);
        self.subsume(term, typed, result)
    }

    /// T-Subsume to a supertype whose derivation is at hand.
    pub(super) fn widen_by(
        &mut self,
        term: &Arc<Term>,
        typed: Typed,
        ty: Type,
        subtyping: Evidence,
    ) -> Typed {
        if typed.result.ty == ty {
            return typed;
        }
        let result = typed.result.with_type(ty);
        let subresult = self
            .justify(|checker| checker.subresult_given(&typed.result, &result, subtyping.clone()));
        self.t_subsume(term, typed, result, subresult)
    }

    /// Makes FF of a proposition whose case the type or the context rules out.
    pub(super) fn sharpen(&mut self, term: &Arc<Term>, typed: Typed) -> Typed {
        /// Larger propositions come from joins, whose parts were sharpened already.
        const SMALL: u32 = 32;
        let mut result = typed.result.clone();
        let tags = if self.is_extended() {
            self.program.definitions.expose(&result.ty).tags()
        } else {
            Atoms::ANY
        };
        for (prop, values) in [
            (&mut result.then, tags - Atoms::FALSE),
            (&mut result.otherwise, tags & Atoms::FALSE),
        ] {
            if values.is_empty()
                || (!prop.is_tt() && prop.summary().size <= SMALL && self.is_refuted(prop))
            {
                *prop = Prop::ff();
            }
        }
        if tags.is_empty() {
            result.object = Object::Bottom;
        }
        self.subsume(term, typed, result)
    }
}

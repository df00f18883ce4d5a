//! Each judgment on its own, in a context that the caller builds. The
//! metatheory states its properties over these, and generates terms with them.

use super::context::Mark;
use super::typing::{Goal, Place};
use super::{Checked, Checker, Dialect, Evidence};
use crate::calculus::{Derivation, Erasure, Program, Prop, Term, Type, TypeResult, Var};
use std::sync::Arc;

pub struct Judgments<'p>(Checker<'p>);

/// What a judgment gives, with its derivation if those are recorded.
pub struct Derived<T = ()> {
    pub output: T,
    pub derivation: Option<Arc<Derivation>>,
}

impl<'p> Judgments<'p> {
    /// The empty context. Of `program` only the definitions and the assigned variables matter.
    pub fn new(program: &'p Program, erasure: Erasure, extended: bool, record: bool) -> Self {
        let dialect = if extended {
            Dialect::Extended
        } else {
            Dialect::Paper
        };
        Self(Checker::new(program, erasure, dialect, record))
    }

    pub fn mark(&self) -> Mark {
        self.0.context.mark()
    }

    /// Forgets what was added to the context after `mark`.
    pub fn restore(&mut self, mark: Mark) {
        self.0.context.restore(mark);
    }

    /// `Γ, x:A`.
    pub fn bind(&mut self, var: &Var, ty: &Type) {
        self.0.bind(var, ty);
    }

    /// `Γ, ψ`.
    pub fn assume(&mut self, prop: &Prop) {
        self.0.assume(prop);
    }

    /// The context of the body of a `let` whose variable names a term with this result.
    pub fn name(&mut self, var: &Var, result: &TypeResult) {
        self.0.bind(var, &result.ty);
        self.0.assume_named(var, result);
    }

    /// Whether the context is known to prove FF.
    pub fn is_absurd(&self) -> bool {
        self.0.context.absurdity().is_some()
    }

    /// Whether the two erasures gave different results in the last judgment.
    pub fn erasures_differed(&self) -> bool {
        !self.0.found.erasures.is_empty()
    }

    pub fn prove(&mut self, prop: &Prop) -> Option<Derived> {
        self.judge(|checker| Some(((), checker.prove(prop)?)))
    }

    pub fn subtype(&mut self, a: &Type, b: &Type) -> Option<Derived> {
        self.judge(|checker| Some(((), checker.subtype(a, b)?)))
    }

    pub fn subresult(&mut self, a: &TypeResult, b: &TypeResult) -> Option<Derived> {
        self.judge(|checker| Some(((), checker.subresult(a, b)?)))
    }

    pub fn restrict(&mut self, a: &Type, b: &Type) -> Option<Derived<Type>> {
        self.judge(|checker| Some(checker.restrict(a, b)))
    }

    pub fn remove(&mut self, a: &Type, b: &Type) -> Option<Derived<Type>> {
        self.judge(|checker| Some(checker.remove(a, b)))
    }

    /// `Γ ⊢ e : R`, with a type below `bound` if there is one.
    pub fn typing(
        &mut self,
        term: &Arc<Term>,
        bound: Option<&Type>,
    ) -> Option<Derived<TypeResult>> {
        let goal = bound.map_or(Goal::Infer, |ty| Goal::Type(ty.clone(), Place::Annotation));
        self.judge(|checker| {
            let typed = checker.check(term, &goal);
            Some((typed.result, typed.evidence))
        })
    }

    /// Nothing if the judgment fails, reports an error or passes a limit.
    fn judge<T>(
        &mut self,
        judgment: impl FnOnce(&mut Checker<'p>) -> Option<(T, Evidence)>,
    ) -> Option<Derived<T>> {
        let checker = &mut self.0;
        checker.found = Checked::default();
        checker.guesses = Default::default();
        checker.budget.refill();
        let answer = judgment(checker);
        checker.report_limits();
        let is_clean = checker.found.diagnostics.is_empty() && checker.found.unknown_at.is_none();
        answer
            .filter(|_| is_clean)
            .map(|(output, evidence)| Derived {
                output,
                derivation: evidence.into_derivation(),
            })
    }
}

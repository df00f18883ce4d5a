//! The vocabulary in which rules are written: a function for each form of
//! premise, which checks it and returns its parts, and the ways to refuse.

use super::walk::Kernel;
use crate::calculus::{Derivation, Judgment, Object, Printer, Prop, Term, Type, TypeResult};
use crate::syntax::diagnostic::Span;
use std::sync::Arc;

pub type Outcome<T = ()> = Result<T, Box<Fault>>;
type Premise = Arc<Derivation>;

/// A refusal on its way up, which the innermost rule and term sign.
pub struct Fault {
    pub reason: String,
    pub rule: Option<&'static str>,
    pub span: Option<Span>,
}

impl Fault {
    pub fn at(mut self: Box<Self>, node: &Derivation) -> Box<Self> {
        self.rule.get_or_insert(node.rule.name());
        if let Judgment::Typing(term, _) = &node.conclusion {
            self.span.get_or_insert(term.span);
        }
        self
    }
}

#[cold]
pub fn refuse<T>(reason: impl Into<String>) -> Outcome<T> {
    Err(Box::new(Fault {
        reason: reason.into(),
        rule: None,
        span: None,
    }))
}

pub fn misfit<T>() -> Outcome<T> {
    refuse("a judgment does not have the form that the rule requires")
}

pub fn ensure(holds: bool, otherwise: &str) -> Outcome {
    if holds { Ok(()) } else { refuse(otherwise) }
}

/// A side condition on the form of a judgment.
pub fn fits(holds: bool) -> Outcome {
    if holds { Ok(()) } else { misfit() }
}

/// A part that a judgment has if it is of the right form.
pub fn part<T>(part: Option<T>) -> Outcome<T> {
    part.map_or_else(misfit, Ok)
}

/// What the derivation states must be what the rule requires.
pub fn same<T: Shown>(stated: &T, required: &T) -> Outcome {
    if stated == required {
        return Ok(());
    }
    refuse(format!(
        "the derivation has {} where the rule requires {}",
        stated.shown(),
        required.shown()
    ))
}

pub trait Shown: PartialEq {
    fn shown(&self) -> String;
}

impl Shown for Type {
    fn shown(&self) -> String {
        self.to_string()
    }
}

impl Shown for Prop {
    fn shown(&self) -> String {
        self.to_string()
    }
}

impl Shown for Object {
    fn shown(&self) -> String {
        match self {
            Self::Top => "⊤".into(),
            Self::Bottom => "⊥".into(),
            Self::Path(path) => Printer::default().path(path).to_string(),
        }
    }
}

impl Shown for TypeResult {
    fn shown(&self) -> String {
        format!(
            "({}; {} | {}; {})",
            self.ty,
            self.then,
            self.otherwise,
            self.object.shown()
        )
    }
}

/// The node's premises, which must be `N`.
pub fn premises<const N: usize>(node: &Derivation) -> Outcome<&[Premise; N]> {
    counted(&node.premises, N)?.try_into().or_else(|_| misfit())
}

pub fn counted(premises: &[Premise], count: usize) -> Outcome<&[Premise]> {
    ensure(premises.len() == count, "the number of premises is wrong")?;
    Ok(premises)
}

/// A rule with no premises, and this side condition.
pub fn axiom(node: &Derivation, holds: bool) -> Outcome {
    premises::<0>(node)?;
    fits(holds)
}

impl Kernel<'_> {
    /// `Γ ⊢ term : R`.
    pub fn typed<'d>(&mut self, node: &'d Derivation, term: &Arc<Term>) -> Outcome<&'d TypeResult> {
        let spine = std::mem::replace(&mut self.spine, self.context.depth());
        let result = self.body_typed(node, term);
        self.spine = spine;
        result
    }

    /// `Γ ⊢ term : R`, for a term on the same chain of `Let` bodies as the conclusion's.
    pub fn body_typed<'d>(
        &mut self,
        node: &'d Derivation,
        term: &Arc<Term>,
    ) -> Outcome<&'d TypeResult> {
        let Judgment::Typing(subject, result) = &node.conclusion else {
            return misfit();
        };
        ensure(
            Arc::ptr_eq(subject.bare(), term.bare()),
            "the derivation is about another term",
        )?;
        let depth = self.context.depth();
        let base = std::mem::replace(&mut self.context.base, depth);
        self.step(node)?;
        self.context.base = base;
        Ok(result)
    }

    /// `Γ ⊢ ψ`.
    pub fn proven<'d>(&mut self, node: &'d Premise) -> Outcome<&'d Prop> {
        let Judgment::Proves(prop) = self.premise(node)? else {
            return misfit();
        };
        Ok(prop)
    }

    pub fn proves(&mut self, node: &Premise, prop: &Prop) -> Outcome {
        same(self.proven(node)?, prop)
    }

    /// `Γ, hypothesis ⊢ prop`.
    pub fn entails(&mut self, node: &Premise, hypothesis: &Prop, prop: &Prop) -> Outcome {
        self.assuming(hypothesis, |kernel| kernel.proves(node, prop))
    }

    /// `Γ ⊢ FF`, as the node's sole premise.
    pub fn absurd(&mut self, node: &Derivation) -> Outcome {
        let [absurd] = premises(node)?;
        self.guards.leave_value();
        self.proves(absurd, &Prop::ff())
    }

    /// `Γ ⊢ A <: B`.
    pub fn subtyping<'d>(&mut self, node: &'d Premise) -> Outcome<(&'d Type, &'d Type)> {
        let Judgment::Subtype(a, b) = self.premise(node)? else {
            return misfit();
        };
        Ok((a, b))
    }

    /// The `B` of `Γ ⊢ a <: B`.
    pub fn above<'d>(&mut self, node: &'d Premise, a: &Type) -> Outcome<&'d Type> {
        let (sub, sup) = self.subtyping(node)?;
        same(sub, a).map(|()| sup)
    }

    /// The `A` of `Γ ⊢ A <: b`.
    pub fn below<'d>(&mut self, node: &'d Premise, b: &Type) -> Outcome<&'d Type> {
        let (sub, sup) = self.subtyping(node)?;
        same(sup, b).map(|()| sub)
    }

    pub fn subtype(&mut self, node: &Premise, a: &Type, b: &Type) -> Outcome {
        same(self.above(node, a)?, b)
    }

    pub fn subobject(&mut self, node: &Premise, a: &Object, b: &Object) -> Outcome {
        let Judgment::Subobject(sub, sup) = self.premise(node)? else {
            return misfit();
        };
        same(&**sub, a).and_then(|()| same(&**sup, b))
    }

    pub fn subresult(&mut self, node: &Premise, a: &TypeResult, b: &TypeResult) -> Outcome {
        let Judgment::Subresult(sub, sup) = self.premise(node)? else {
            return misfit();
        };
        same(&**sub, a).and_then(|()| same(&**sup, b))
    }

    /// The `A` and `C` of `restrict(A, b) = C` or of `remove(A, b) = C`.
    pub fn narrowing<'d>(
        &mut self,
        how: Narrow,
        node: &'d Premise,
        b: &Type,
    ) -> Outcome<(&'d Type, &'d Type)> {
        match (how, self.premise(node)?) {
            (Narrow::Restrict, Judgment::Restrict(a, by, c))
            | (Narrow::Remove, Judgment::Remove(a, by, c)) => same(by, b).map(|()| (a, c)),
            _ => misfit(),
        }
    }

    /// The `C` of `restrict(a, b) = C` or of `remove(a, b) = C`.
    pub fn narrowed<'d>(
        &mut self,
        how: Narrow,
        node: &'d Premise,
        a: &Type,
        b: &Type,
    ) -> Outcome<&'d Type> {
        let (from, to) = self.narrowing(how, node, b)?;
        same(from, a).map(|()| to)
    }
}

#[derive(Clone, Copy)]
pub enum Narrow {
    Restrict,
    Remove,
}

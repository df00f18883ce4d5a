//! Core terms. Every binder is a unique [`Var`].
//!
//! Annotations ride along to guide the checker. Derivations, the kernel and the
//! evaluator look through them with [`Term::bare`].

use super::{
    Arrow, CallShape, Constant, Definitions, KeywordParam, Path, Primitive, Selector, StructOp,
    Syntax, Type, TypeResult, TypeVar, Var,
};
use crate::stack::grow;
use crate::syntax::diagnostic::Span;
use rustc_hash::FxHashSet;
use std::sync::Arc;

#[derive(Debug)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum TermKind {
    Constant(Constant),
    Primitive(Primitive),
    Var(Var),
    Lambda(Lambda),
    App(Arc<Term>, Vec<Arc<Term>>),
    If(Arc<Term>, Arc<Term>, Arc<Term>),
    Let(Let),

    /// Brings variables into scope before their definitions, which are `Let`s
    /// of the same variables on the body's spine (the chain of bodies of `Let`,
    /// `LetValues` and `Declare`). Using one too early raises an error.
    /// Annotations may mention the declared variables and any in scope.
    Declare(Vec<Binder>, Arc<Term>),
    /// Binders, the term that returns their values, and the body. None is declared.
    LetValues(Vec<Binder>, Arc<Term>, Arc<Term>),
    /// Each clause is a `Lambda`. The first that takes the arguments runs.
    CaseLambda(Vec<Arc<Term>>),
    /// Keyword parameters, sorted by name, around the `Lambda` or `CaseLambda` of the others.
    KeywordLambda(Vec<KeywordParam>, Arc<Term>),
    /// The operator of an `App` with keywords: it passes its arguments on in this shape.
    KeywordCall(Arc<Term>, CallShape),
    Set(Var, Arc<Term>),
    StructOp(StructOp),
    /// The predicate for a flat type.
    Test(Type),

    /// `(ann e A)`.
    Ann(Arc<Term>, Type),
    /// `(inst e A ...)`.
    Inst(Arc<Term>, Vec<Type>),
    /// Binds type variables for the annotations in a `Lambda` or a `CaseLambda`.
    TypeAbs(Vec<TypeVar>, Arc<Term>),

    /// Stands for a form whose error was reported. Evaluating it is stuck.
    Invalid,
}

#[derive(Clone, Debug)]
pub struct Binder {
    pub var: Var,
    pub annotation: Option<Type>,
}

#[derive(Debug)]
pub struct Lambda {
    pub params: Vec<Binder>,
    /// Bound to a list; its annotation is the type of one element.
    pub rest: Option<Binder>,
    /// An annotation of the result is an `Ann` around the body.
    pub body: Arc<Term>,
    /// The name that Racket infers for the procedure, and prints.
    pub name: Option<Arc<str>>,
}

#[derive(Debug)]
pub struct Let {
    pub binder: Binder,
    pub init: Arc<Term>,
    pub body: Arc<Term>,
    pub role: Role,
}

/// The surface form behind a `Let`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Local,
    /// A definition of the module.
    Definition,
    /// An expression run for its effects. It may return any number of values,
    /// and nothing mentions the variable.
    Statement,
    /// A statement of the module, whose values are printed.
    Printed,
}

#[derive(Debug)]
pub struct Program {
    /// The module's forms, as one chain of `Let`s.
    pub body: Arc<Term>,
    /// False if the module ends in a definition, and its chain in a stand-in `#t`.
    pub prints_result: bool,
    /// The targets of `Set`.
    pub assigned: FxHashSet<Var>,
    pub definitions: Definitions,
}

impl Lambda {
    pub fn takes(&self, count: usize) -> bool {
        count == self.params.len() || (count > self.params.len() && self.rest.is_some())
    }

    /// The arrow's result, about the parameters. Those past the last are elements of the rest list.
    pub fn result_at(&self, arrow: &Arrow) -> TypeResult {
        if arrow.result.summary().loose_params == 0 {
            return arrow.result.clone();
        }
        let rest = self.rest.as_ref().map(|rest| Path::from(&rest.var));
        let tails = std::iter::successors(rest, |tail| Some(tail.clone().then(&[Selector::Cdr])));
        let paths = (self.params.iter().map(|param| Path::from(&param.var)))
            .chain(tails.map(|tail| tail.then(&[Selector::Car])));
        arrow.open(&paths.take(arrow.params.len()).collect::<Vec<_>>())
    }
}

impl TermKind {
    pub fn is_positional_procedure(&self) -> bool {
        matches!(self, Self::Lambda(_) | Self::CaseLambda(_))
    }

    /// Whether it is a procedure as it stands, and so may have several types.
    pub fn is_procedure(&self) -> bool {
        self.is_positional_procedure() || matches!(self, Self::KeywordLambda(..))
    }
}

impl Term {
    pub fn new(kind: TermKind, span: Span) -> Arc<Self> {
        Arc::new(Self { kind, span })
    }

    /// The term under any annotations.
    pub fn bare(self: &Arc<Self>) -> &Arc<Self> {
        let mut term = self;
        while let TermKind::Ann(inner, _) | TermKind::Inst(inner, _) | TermKind::TypeAbs(_, inner) =
            &term.kind
        {
            term = inner;
        }
        term
    }

    /// The immediate subterms, in the order of evaluation.
    pub fn children(&self) -> Vec<&Arc<Self>> {
        match &self.kind {
            TermKind::Lambda(Lambda { body: sole, .. })
            | TermKind::Declare(_, sole)
            | TermKind::KeywordLambda(_, sole)
            | TermKind::KeywordCall(sole, _)
            | TermKind::Set(_, sole)
            | TermKind::Ann(sole, _)
            | TermKind::Inst(sole, _)
            | TermKind::TypeAbs(_, sole) => vec![sole],
            TermKind::App(function, args) => std::iter::once(function).chain(args).collect(),
            TermKind::If(test, then, otherwise) => vec![test, then, otherwise],
            TermKind::Let(Let { init, body, .. }) | TermKind::LetValues(_, init, body) => {
                vec![init, body]
            }
            TermKind::CaseLambda(clauses) => clauses.iter().collect(),
            _ => Vec::new(),
        }
    }
}

impl Drop for Term {
    fn drop(&mut self) {
        grow(|| self.kind = TermKind::Invalid);
    }
}

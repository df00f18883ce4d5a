//! The type checker: a bidirectional algorithm for the paper's declarative rules.
//!
//! One file a judgment. Each judgment answers with its [`Evidence`], which is
//! a derivation when one was asked for and costs nothing otherwise.

mod assume;
mod blame;
mod call_errors;
mod cases;
mod context;
mod dots;
mod emptiness;
mod errors;
mod evidence;
mod findings;
mod imprecision;
mod inference;
mod limits;
mod proof;
mod remove;
mod restrict;
mod scope_exit;
mod sharing;
mod subresult;
mod subtyping;
mod typing;
mod well_formed;

#[cfg(test)]
pub mod judgments;
#[cfg(test)]
mod tests;

pub use findings::{Checked, ErasureEvent, Failure};

use crate::calculus::{Erasure, Program, Term, TermKind, Type, TypeVar, Var};
use crate::stack::grow;
use context::Context;
use evidence::Evidence;
use inference::Enumerations;
use limits::Budget;
use std::sync::Arc;
use typing::{Goal, Guesses, Veil};

/// Which rules the checker may use.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    /// The paper's rules and types alone, so that its theorem applies as it stands.
    Paper,
    Extended,
}

struct Checker<'p> {
    program: &'p Program,
    erasure: Erasure,
    dialect: Dialect,
    recording: bool,
    sharing: std::cell::RefCell<sharing::Sharing>,
    /// While set, nothing is propagated through disjunctions, and none is split.
    shallow: bool,
    context: Context,
    budget: Budget,
    /// Subtypings between recursive types that are being derived.
    assumed: rustc_hash::FxHashSet<(Type, Type)>,
    /// Restrictions and removals of recursive types that are being computed.
    unfolding: Vec<(Type, Type)>,
    /// Types that were not found empty, or that are being looked into.
    inhabited: rustc_hash::FxHashSet<Type>,
    veils: rustc_hash::FxHashMap<Var, Veil>,
    /// How many enclosing functions have a dotted variable.
    dotted_scopes: usize,
    /// The members of sequences that the enclosing functions of a `map` work on.
    members: Vec<TypeVar>,
    guesses: Guesses,
    found: Checked,
}

pub fn check_program(program: &Program, erasure: Erasure, record: bool) -> Checked {
    let mut checker = Checker::new(program, erasure, Dialect::Extended, record);
    let mut checked = checker.run();
    if !checked.diagnostics.is_empty() && checker.guesses.enumerations == Enumerations::Widened {
        checker = Checker::new(program, erasure, Dialect::Extended, record);
        checker.guesses.enumerations = Enumerations::Kept;
        let second = checker.run();
        if second.diagnostics.is_empty() {
            checked = second;
        }
    }
    if checked.derivation.is_some()
        && is_in_paper_grammar(&program.body)
        && let Some(derivation) = Checker::new(program, erasure, Dialect::Paper, true)
            .run()
            .derivation
    {
        checked.derivation = Some(derivation);
    }
    if !checked.erasures.is_empty() {
        let lenient = Checker::new(program, Erasure::Icfp2010, Dialect::Extended, false).run();
        blame::blame_erasure(&mut checked, &lenient, &program.definitions);
    }
    checked
}

impl<'p> Checker<'p> {
    fn new(program: &'p Program, erasure: Erasure, dialect: Dialect, recording: bool) -> Self {
        Self {
            program,
            erasure,
            dialect,
            recording,
            sharing: Default::default(),
            shallow: false,
            context: Context::default(),
            budget: Budget::new(program.body.span),
            assumed: Default::default(),
            unfolding: Vec::new(),
            inhabited: Default::default(),
            veils: Default::default(),
            dotted_scopes: 0,
            members: Vec::new(),
            guesses: Guesses::default(),
            found: Checked::default(),
        }
    }

    fn run(&mut self) -> Checked {
        let typed = self.check(&self.program.body, &Goal::Infer);
        self.report_limits();
        if self.found.diagnostics.is_empty() && self.found.unknown_at.is_none() {
            self.found.derivation = typed.evidence.into_derivation();
        }
        std::mem::take(&mut self.found)
    }

    fn is_extended(&self) -> bool {
        self.dialect == Dialect::Extended
    }

    /// Runs `body`, then forgets what it added to the context.
    fn scoped<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.context.mark();
        let result = body(self);
        self.context.restore(mark);
        result
    }
}

fn is_in_paper_grammar(term: &Arc<Term>) -> bool {
    let term = term.bare();
    let own = match &term.kind {
        TermKind::Constant(constant) => constant.paper_type().is_some(),
        TermKind::Primitive(primitive) => typing::paper_primitive_type(*primitive).is_some(),
        TermKind::Lambda(lambda) => lambda.params.len() == 1 && lambda.rest.is_none(),
        TermKind::App(_, args) => args.len() == 1,
        TermKind::Var(_) | TermKind::If(..) | TermKind::Let(_) => true,
        _ => false,
    };
    own && grow(|| term.children().into_iter().all(is_in_paper_grammar))
}

//! A verdict with its evidence, in the paper's notation: the core term, and its
//! derivation or the premises that fail.
//!
//! An [`Explanation`] holds only text. It is shown as plain text, LaTeX or JSON.

pub mod coq;
mod latex;
mod names;
mod notation;
mod terms;
mod text;
mod tree;

#[cfg(test)]
mod tests;

use crate::calculus::{Let, Program, Role, Term, TermKind};
use crate::check::{Checked, ErasureEvent, Failure};
use crate::syntax::diagnostic::Span;
use crate::syntax::reader::Source;
use notation::Notation;
use serde::Serialize;
use std::collections::VecDeque;
use tree::Tree;

/// How many facts are shown beside a failing premise, unless all detail is asked for.
const MOST_FACTS: usize = 40;

#[derive(Clone, Copy, Debug, Default)]
pub struct Focus<'a> {
    /// Explain this definition alone.
    pub definition: Option<&'a str>,
    /// Unfold proofs, subtyping, restrict and remove.
    pub detail: bool,
}

#[derive(Debug, thiserror::Error)]
#[error("the program has no definition named `{0}`")]
pub struct NoSuchDefinition(String);

#[derive(Serialize)]
pub struct Explanation {
    term: String,
    derivation: Option<Tree>,
    failures: Vec<FailedPremise>,
    /// Those that no failure is blamed on.
    erasures: Vec<Erasures>,
}

#[derive(Clone, Copy, Serialize)]
struct Place {
    line: usize,
    column: usize,
}

#[derive(Serialize)]
struct FailedPremise {
    #[serde(flatten)]
    place: Place,
    rule: &'static str,
    premise: String,
    facts: Vec<String>,
    older_facts: usize,
    erasure: Option<Erasures>,
}

/// A type that the two erasures treat differently.
#[derive(Serialize)]
struct Erasures {
    #[serde(flatten)]
    place: Place,
    variable: String,
    before: String,
    corrected: String,
    icfp2010: String,
    propositions: Vec<String>,
}

impl Explanation {
    /// `checked` must come from a check that was asked for its derivation.
    pub fn new(
        program: &Program,
        checked: &Checked,
        source: &Source,
        focus: Focus,
    ) -> Result<Self, NoSuchDefinition> {
        let definition = focus
            .definition
            .map(|name| find_definition(program, name))
            .transpose()?;
        let term = definition.map_or(&program.body, |definition| &definition.init);
        let is_in_focus = |span: Span| {
            definition.is_none_or(|Let { binder, init, .. }| {
                binder.var.span().start.min(init.span.start) <= span.start
                    && span.start < init.span.end
            })
        };
        let notation = &mut Notation::new(program);
        let blamed = checked
            .failures
            .iter()
            .filter_map(|failure| failure.erasure.as_ref());
        let is_blamed = |event: &ErasureEvent| {
            blamed
                .clone()
                .any(|it| it.span == event.span && it.var == event.var)
        };
        let failures = checked
            .failures
            .iter()
            .filter(|failure| is_in_focus(failure.span));
        let erasures = checked
            .erasures
            .iter()
            .filter(|event| is_in_focus(event.span) && !is_blamed(event));
        Ok(Self {
            term: notation.laid_out(term),
            derivation: checked
                .derivation
                .as_ref()
                .and_then(|root| Tree::new(root, term, notation, source, focus.detail)),
            failures: failures
                .map(|failure| FailedPremise::new(failure, notation, source, focus.detail))
                .collect(),
            erasures: erasures
                .map(|event| Erasures::new(event, notation, source))
                .collect(),
        })
    }
}

/// The module's definition of `name`, or else the outermost local one.
fn find_definition<'p>(program: &'p Program, name: &str) -> Result<&'p Let, NoSuchDefinition> {
    let mut local = None;
    let mut pending: VecDeque<&Term> = VecDeque::from([&*program.body]);
    while let Some(term) = pending.pop_front() {
        match &term.kind {
            TermKind::Let(binding) if &**binding.binder.var.name() == name => match binding.role {
                Role::Definition => return Ok(binding),
                Role::Local => local = local.or(Some(binding)),
                Role::Statement | Role::Printed => {}
            },
            _ => {}
        }
        pending.extend(term.children().into_iter().map(|child| &**child));
    }
    local.ok_or_else(|| NoSuchDefinition(name.into()))
}

impl Place {
    fn of(span: Span, source: &Source) -> Self {
        let (line, column) = source.line_and_column(span.start);
        Self { line, column }
    }
}

impl FailedPremise {
    fn new(failure: &Failure, notation: &mut Notation, source: &Source, detail: bool) -> Self {
        let older_facts = if detail {
            0
        } else {
            failure.facts.len().saturating_sub(MOST_FACTS)
        };
        Self {
            place: Place::of(failure.span, source),
            rule: failure.rule,
            premise: notation.judgment(&failure.premise),
            facts: failure
                .facts
                .iter()
                .skip(older_facts)
                .map(|fact| notation.proposition(fact))
                .collect(),
            older_facts,
            erasure: failure
                .erasure
                .as_ref()
                .map(|event| Erasures::new(event, notation, source)),
        }
    }
}

impl Erasures {
    fn new(event: &ErasureEvent, notation: &mut Notation, source: &Source) -> Self {
        Self {
            place: Place::of(event.span, source),
            variable: notation.var(&event.var),
            before: notation.ty(&event.before),
            corrected: notation.ty(&event.corrected),
            icfp2010: notation.ty(&event.icfp2010),
            propositions: event
                .propositions
                .iter()
                .map(|prop| notation.proposition(prop))
                .collect(),
        }
    }
}

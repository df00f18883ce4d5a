//! An explanation as plain text. Each conclusion stands above its premises.

use super::tree::{Step, Tree};
use super::{Erasures, Explanation, FailedPremise, Place};
use crate::stack::grow;
use std::fmt;

/// Deeper steps are not indented further, and state their depth.
const DEEPEST_INDENT: usize = 40;

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "line {}, column {}", self.line, self.column)
    }
}

impl Explanation {
    pub fn text(&self) -> String {
        let mut sections = vec![("Core term".to_string(), self.term.clone())];
        sections.extend(
            self.derivation
                .iter()
                .map(|tree| ("Derivation".into(), drawn(tree))),
        );
        sections.extend(self.findings());
        let indented = |body: &str| {
            body.lines()
                .flat_map(|line| ["  ", line, "\n"])
                .collect::<String>()
        };
        let sections = sections
            .iter()
            .map(|(heading, body)| format!("{heading}\n{}", indented(body)));
        sections.collect::<Vec<_>>().join("\n")
    }

    /// A heading and a body for each failing premise and each difference between the erasures.
    pub(super) fn findings(&self) -> Vec<(String, String)> {
        let failures = self.failures.iter().flat_map(|failure| {
            std::iter::once(failure.section())
                .chain(failure.erasure.as_ref().map(Erasures::section))
        });
        failures
            .chain(self.erasures.iter().map(Erasures::section))
            .collect()
    }
}

impl FailedPremise {
    fn section(&self) -> (String, String) {
        let mut lines = vec![format!("Γ ⊬ {}", self.premise)];
        lines.push(
            if self.facts.is_empty() {
                "where Γ is empty"
            } else {
                "where Γ knows"
            }
            .into(),
        );
        if self.older_facts > 0 {
            lines.push(format!(
                "  … {} older facts, which --detail shows",
                self.older_facts
            ));
        }
        lines.extend(self.facts.iter().map(|fact| format!("  {fact}")));
        (
            format!("A premise of {} fails at {}", self.rule, self.place),
            lines.join("\n"),
        )
    }
}

impl Erasures {
    fn section(&self) -> (String, String) {
        let Self {
            place,
            variable,
            before,
            corrected,
            icfp2010,
            propositions,
        } = self;
        let mut lines = vec![
            format!("before     {before}"),
            format!("corrected  {corrected}"),
            format!("icfp2010   {icfp2010}"),
        ];
        lines.extend(propositions.iter().map(|prop| {
            format!(
                "{prop} is in a negative place: it becomes FF when corrected, and TT in icfp2010."
            )
        }));
        (
            format!("The erasures differ where {variable} leaves scope, at {place}"),
            lines.join("\n"),
        )
    }
}

fn drawn(tree: &Tree) -> String {
    let mut out = String::new();
    for (mark, step) in chain(tree, tree.root()) {
        draw(tree, mark, step, &mut Vec::new(), &mut out);
    }
    out
}

/// A step, then the bodies of its `let`s, which are marked and drawn level with it.
fn chain<'t>(tree: &'t Tree, step: &'t Step) -> impl Iterator<Item = (&'static str, &'t Step)> {
    std::iter::successors(Some(("", step)), |(_, step)| {
        Some(("↳ ", tree.step(step.sequel?)))
    })
}

/// `more` tells, for the step and each ancestor, whether a sibling follows it.
fn draw(tree: &Tree, mark: &str, step: &Step, more: &mut Vec<bool>, out: &mut String) {
    if let Some((own, ancestors)) = more.split_last() {
        out.extend(
            ancestors
                .iter()
                .take(DEEPEST_INDENT)
                .map(|more| if *more { "│ " } else { "  " }),
        );
        if ancestors.len() > DEEPEST_INDENT {
            *out += &format!("({}) ", more.len());
        }
        *out += if *own { "├ " } else { "└ " };
    }
    *out += &format!("{mark}{}{}  {}\n", step.rule, step.remark(), step.sequent());
    let premises = step
        .premises
        .iter()
        .filter(|index| Some(**index) != step.sequel);
    let mut premises = premises
        .flat_map(|index| chain(tree, tree.step(*index)))
        .peekable();
    while let Some((mark, premise)) = premises.next() {
        more.push(premises.peek().is_some());
        grow(|| draw(tree, mark, premise, more, out));
        more.pop();
    }
}

impl Step {
    /// What follows the rule's name.
    pub(super) fn remark(&self) -> String {
        match (self.label, self.see) {
            (Some(label), _) => format!(" [{label}]"),
            (_, Some(label)) => format!(" (see [{label}])"),
            _ if self.folded => " …".into(),
            _ => String::new(),
        }
    }
}

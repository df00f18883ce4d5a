//! A `for` clause over any sequence. Racket's `make-sequence` gives seven values that step through
//! it; the library's cursors stand in for them, as they do in the built-in `for`.

use super::blocks::Clause;
use super::lowering::{At, Lowering};
use super::tree::Node;
use crate::syntax::reader::{Datum, DatumKind};

/// What one of those values does with a position.
#[derive(Clone, Copy)]
pub enum Step {
    Element,
    /// Gives the key and the value of a table.
    Entry,
    Next,
    Continues,
    /// It is `#f`.
    Absent,
}

impl Step {
    pub fn is_present(self) -> bool {
        !matches!(self, Self::Absent)
    }
}

impl<'e> Lowering<'e> {
    /// The clause that binds the first position, if `clause` calls `make-sequence`.
    pub fn sequence(&mut self, clause: Clause<'e>) -> Option<[Datum; 2]> {
        let [variables, sequence] = self.call_of("make-sequence", clause.init)? else {
            return None;
        };
        let [element, prepare, next, first, continues, before, after] = clause.names else {
            return None;
        };
        let DatumKind::List(variables) = variables.literal()? else {
            return None;
        };
        let at = At(sequence.span);
        let (step, sequence) = match variables.len() {
            1 => (Step::Element, self.expression(sequence)),
            2 => (Step::Entry, self.entries(sequence)),
            _ => return None,
        };
        let absent = [prepare, before, after].map(|name| (name, Step::Absent));
        let steps = [
            (element, step),
            (next, Step::Next),
            (continues, Step::Continues),
        ];
        self.steps.extend(
            steps
                .into_iter()
                .chain(absent)
                .filter_map(|(name, step)| Some((name.key()?, step))),
        );
        Some([
            at.list([self.variable(first)]),
            at.form("%sequence", [sequence]),
        ])
    }

    /// A sequence of two values, as one of pairs.
    fn entries(&mut self, sequence: &'e Node) -> Datum {
        At(sequence.span).form("%entries", [self.expression(sequence)])
    }

    /// A call of one of the seven values.
    pub fn step(&mut self, function: &'e Node, args: &'e [Node], at: At) -> Option<Datum> {
        let (step, [position]) = (*self.steps.get(&function.key()?)?, args) else {
            return None;
        };
        let position = self.expression(position);
        let ask = |question| at.form(question, [position.clone()]);
        Some(match step {
            Step::Element => ask("%sequence-first"),
            Step::Entry => at.form(
                "values",
                ["car", "cdr"].map(|part| at.form(part, [ask("%sequence-first")])),
            ),
            Step::Next => ask("%sequence-rest"),
            Step::Continues => at.form("not", [ask("%sequence-empty?")]),
            Step::Absent => return None,
        })
    }
}

//! The clauses of a `for` loop.

use crate::calculus::{Binder, Term};
use crate::front::builtin::elaborator::{Call, Elaborator, Parsed, keyword, list_of, unsupported};
use crate::front::builtin::functions::Named;
use crate::front::builtin::scope::Binding;
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::forms::Gather;
use crate::syntax::reader::Datum;
use std::sync::Arc;

/// `[x sequence]`, or `[(key value) table]`.
pub struct Stepper<'a> {
    pub names: Vec<Named<'a>>,
    pub sequence: &'a Datum,
}

pub enum Clause<'a> {
    /// Variables that step through their sequences in parallel.
    Group(Vec<Stepper<'a>>),
    /// Skips the rest of this iteration unless the test's truth is the given one.
    Guard(bool, &'a Datum),
    Break(&'a Datum),
    /// Makes this iteration the last if the test is true. No clause follows it.
    Final(&'a Datum),
    /// Definitions and expressions, which the later clauses see.
    Do(&'a [Datum]),
}

/// Where a clause's variable hides an accumulator and a later clause ends the iteration, Racket
/// 8.7 goes on with the variable's value, and Racket 8.18 with the accumulator's.
pub fn refuse_hidden_accumulators(
    accumulators: &[(Binder, Arc<Term>)],
    clauses: &[Clause],
    gather: Gather,
) -> Parsed<()> {
    let Some((_, earlier)) = clauses.split_last().filter(|_| gather.shows_accumulators()) else {
        return Ok(());
    };
    let groups = earlier.iter().flat_map(|clause| match clause {
        Clause::Group(group) => group.as_slice(),
        _ => &[],
    });
    let mut names = groups.flat_map(|stepper| &stepper.names).map(|own| own.id);
    match names.find(|id| {
        accumulators
            .iter()
            .any(|(own, _)| own.var.name() == id.name)
    }) {
        Some(id) => Err(unsupported(
            id.span,
            format!("hiding the accumulator `{}` from a later clause", id.name),
        )
        .with_note("versions of Racket give such a loop different values")),
        None => Ok(()),
    }
}

/// Typed Racket's `for` and `for/vector` start a loop of their own at each `#:when`, and their
/// starred forms at each clause. A later `#:break` leaves only that loop, unlike Racket's.
pub fn refuse_partial_breaks(clauses: &[Clause], gather: Gather, nested: bool) -> Parsed<()> {
    let is_outermost = |clause: &&Clause| !nested && !matches!(clause, Clause::Guard(..));
    let mut inner = clauses.iter().skip_while(is_outermost);
    let stop = inner.find_map(|clause| match clause {
        Clause::Break(test) | Clause::Final(test) => Some(test.span),
        _ => None,
    });
    match stop.filter(|_| matches!(gather, Gather::Nothing | Gather::Vector)) {
        Some(span) => Err(
            unsupported(span, "leaving an inner loop of this form early")
                .with_note("in Typed Racket the loops around it go on"),
        ),
        None => Ok(()),
    }
}

impl<'a> Elaborator<'a> {
    pub(super) fn loop_clauses(
        &mut self,
        mut items: &'a [Datum],
        nested: bool,
    ) -> Parsed<Vec<Clause<'a>>> {
        let mut clauses = Vec::new();
        while let Some(item) = items.split_off_first() {
            let Some(option) = keyword(item) else {
                let steppers = self.steppers(item)?;
                match clauses.last_mut() {
                    Some(Clause::Group(group)) if !nested => group.extend(steppers),
                    _ => clauses.push(Clause::Group(steppers)),
                }
                continue;
            };
            let missing =
                || Diagnostic::error(item.span, format!("expected a test after `#:{option}`"));
            let test = items.split_off_first().ok_or_else(missing)?;
            clauses.push(match option {
                "when" | "unless" => Clause::Guard(option == "when", test),
                "break" => Clause::Break(test),
                "final" => Clause::Final(test),
                "do" => Clause::Do(list_of(test, "definitions and expressions")?),
                _ => return Err(self.needs_expansion(item.span, format!("`#:{option}` in a loop"))),
            });
        }
        Ok(clauses)
    }

    /// `[(x y) (in-parallel a b)]` is `[x a] [y b]`.
    fn steppers(&mut self, datum: &'a Datum) -> Parsed<Vec<Stepper<'a>>> {
        let first = datum.as_list().and_then(<[Datum]>::first);
        let several = first.and_then(Datum::as_list).is_some();
        let (names, sequence) = self.names_and_value(datum, several)?;
        let stepper = |names: &[Named<'a>], sequence| Stepper {
            names: names.to_vec(),
            sequence,
        };
        let call = Call::of(sequence).and_then(|call| match self.scope.lookup(call.head.name)? {
            Binding::Primitive(primitive) => Some((primitive.name, call.args)),
            Binding::Foreign(_) => Some((&**call.head.name, call.args)),
            _ => None,
        });
        Ok(match (names.as_slice(), call) {
            (_, Some(("in-parallel", each))) if each.len() == names.len() && several => {
                let pairs = names.chunks(1).zip(each);
                pairs.map(|(name, own)| stepper(name, own)).collect()
            }
            ([_] | [_, _], _) => vec![stepper(&names, sequence)],
            _ => {
                return Err(unsupported(
                    datum.span,
                    "a sequence of other than one or two values",
                ));
            }
        })
    }
}

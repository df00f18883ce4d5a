//! Believed facts. Typed Racket is asked what it takes the variables to be at
//! many places of one program, by annotations that must fail and so print a
//! type. Each answer becomes a term that is stuck unless the answer is true,
//! and lamtr's evaluator looks for one that does get stuck.

use super::dice::Dice;
use super::generate::membership;
use super::generate::spelling::{form, read_type};
use super::generate::types::{Shape, Ty};
use super::sites::{Site, Sites, edit};
use crate::eval::Outcome;
use crate::oracle::Message;
use crate::syntax::diagnostic::Span;
use crate::syntax::reader;

/// Each question costs the checker about as much as a small definition.
const MOST_PLACES: usize = 12;
const MOST_VARIABLES: usize = 5;

struct Place {
    span: Span,
    variables: Vec<String>,
}

pub struct Inquiry<'a> {
    text: &'a str,
    places: Vec<Place>,
}

/// A test that Typed Racket takes to be true whenever the place is reached.
pub struct Belief {
    span: Span,
    test: String,
}

fn marker(index: usize) -> String {
    format!("'question-{index}")
}

/// Puts a form before each of the expressions.
fn prefix(text: &str, additions: impl Iterator<Item = (Span, String)>) -> String {
    let at = |offset| Span {
        start: offset,
        end: offset,
    };
    let (closers, openers): (Vec<_>, Vec<_>) = additions
        .map(|(span, form)| {
            (
                (at(span.end), ")".to_owned()),
                (at(span.start), format!("(begin {form} ")),
            )
        })
        .unzip();
    edit(text, [closers, openers].concat())
}

impl<'a> Inquiry<'a> {
    pub fn new(dice: &Dice, text: &'a str, sites: &Sites) -> Self {
        // Arguments learn nothing new, but the checker may pass over them, or over their errors.
        let is_place =
            |site: &&Site| site.is_step || site.datum.as_symbol().is_none() && dice.percent(35);
        let mut steps: Vec<_> = sites.expressions.iter().filter(is_place).collect();
        dice.shuffle(&mut steps);
        let places = steps.iter().take(MOST_PLACES).map(|site| Place {
            span: site.datum.span,
            variables: site
                .scope
                .iter()
                .rev()
                .take(MOST_VARIABLES)
                .map(|name| name.to_string())
                .collect(),
        });
        Self {
            text,
            places: places.collect(),
        }
    }

    /// The program with the questions in it. Each is under a `lambda`, so that
    /// the checker learns nothing from its failure.
    pub fn questions(&self) -> String {
        let question = |(index, place): (usize, &Place)| {
            (
                place.span,
                format!(
                    "(lambda () (ann {} {}))",
                    form("list", &place.variables),
                    marker(index)
                ),
            )
        };
        prefix(self.text, self.places.iter().enumerate().map(question))
    }

    /// Reads the checker's errors, unless some of them are about the program itself.
    pub fn beliefs<'m>(&self, messages: impl Iterator<Item = &'m Message>) -> Option<Vec<Belief>> {
        // A place is checked once for each case of an overloaded function.
        let mut answers = vec![Vec::new(); self.places.len()];
        for message in messages.filter(|message| message.place.is_some()) {
            let (_, rest) = message.text.split_once("expected: 'question-")?;
            let (index, rest) = rest.split_once("\n  given:")?;
            let given = reader::read_datums(rest.split("\n  in: ").next()?).unwrap_or_default();
            answers
                .get_mut(index.parse::<usize>().ok()?)?
                .push(given.first().map_or(Ty::Any, read_type));
        }
        let mut beliefs = Vec::new();
        for (place, answers) in self.places.iter().zip(answers) {
            let mut believe = |test| {
                beliefs.push(Belief {
                    span: place.span,
                    test,
                })
            };
            // No error means that the checker skipped the place as dead.
            if answers.is_empty() {
                believe("#f".into());
                continue;
            }
            for (position, variable) in place.variables.iter().enumerate() {
                let of_variable = |answer: &Ty| match answer {
                    Ty::Data(Shape::List, types) => types.get(position).cloned().unwrap_or(Ty::Any),
                    _ => Ty::Any,
                };
                let test = membership("v", &Ty::union(answers.iter().map(of_variable).collect()));
                if test != "#t" {
                    believe(format!("(let ([v {variable}]) {test})"));
                }
            }
        }
        Some(beliefs)
    }

    /// The program, followed by `client`, with one belief put to use that `run` shows false.
    /// If it is stuck without any, it is given as it is.
    pub fn refute(
        &self,
        beliefs: &[Belief],
        client: &str,
        run: impl Fn(&str) -> Option<Outcome>,
    ) -> Option<String> {
        let relying_on = |belief: &Belief, value: &str| {
            (
                belief.span,
                format!("(unless {} (add1 {value}))", belief.test),
            )
        };
        let all = beliefs
            .iter()
            .enumerate()
            .map(|(index, belief)| relying_on(belief, &marker(index)));
        let Outcome::Stuck(stuck) = run(&(prefix(self.text, all) + client))? else {
            return None;
        };
        let refuted = beliefs
            .iter()
            .enumerate()
            .filter(|(index, _)| stuck.value == marker(*index));
        Some(
            prefix(
                self.text,
                refuted.map(|(_, belief)| relying_on(belief, "\"unreachable\"")),
            ) + client,
        )
    }
}

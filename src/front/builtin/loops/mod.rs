//! The syntax of `do` and of the `for` loops.

mod expansion;

use super::build::{At, Link, annotated, chain, plain, renewed};
use super::elaborator::{Call, Elaborator, Parsed, keyword, list_of, unsupported};
use super::exports::Sort;
use super::functions::Named;
use super::scope::Binding;
use crate::calculus::{Atoms, Binder, Constant, Constructor, Term, Type, Var};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::forms::Gather;
use crate::syntax::number::Number;
use crate::syntax::reader::Datum;
use std::sync::Arc;

/// `[x sequence]`, or `[(key value) table]`.
struct Stepper<'a> {
    names: Vec<Named<'a>>,
    sequence: &'a Datum,
}

enum Clause<'a> {
    /// Variables that step through their sequences in parallel.
    Group(Vec<Stepper<'a>>),
    /// Skips the rest of this iteration unless the test's truth is the given one.
    Guard(bool, &'a Datum),
    Break(&'a Datum),
}

struct Loop<'a> {
    gather: Gather,
    body: &'a [Datum],
    /// The annotation of the body's value.
    element: Option<Type>,
    /// The variable that holds the value of `#:fill`.
    fill: Option<Var>,
    at: At,
}

/// The first value of the accumulator that a loop keeps for itself.
fn seed(gather: Gather, at: At) -> Option<Arc<Term>> {
    match gather {
        Gather::Sum => Some(at.constant(Constant::Number(Number::Small(0)))),
        Gather::Product => Some(at.constant(Constant::Number(Number::Small(1)))),
        Gather::And => Some(at.boolean(true)),
        Gather::Last => Some(at.boolean(false)),
        Gather::Hash(empty) => Some(at.call(empty, Vec::new())),
        _ => None,
    }
}

fn vector_of(element: Type) -> Type {
    Type::data(Constructor::Vector, vec![element.clone(), element])
}

/// Typed Racket fills out a vector with its first element, and if there is none raises in the
/// name of its own macro.
fn padded(at: At, list: &Var, length: &Var) -> Arc<Term> {
    let of_list = |name| at.call(name, vec![at.var(list)]);
    let room = at.call("-", vec![at.var(length), of_list("length")]);
    let padding = at.call("make-list", vec![room, of_list("car")]);
    let empty = at.branch(
        at.call("zero?", vec![at.var(length)]),
        at.var(list),
        at.fail("base-for/vector: cannot fill a vector of length", length),
    );
    at.branch(
        of_list("null?"),
        empty,
        at.call("append", vec![at.var(list), padding]),
    )
}

/// Where a clause's variable hides an accumulator and a later clause ends the iteration, Racket
/// 8.7 goes on with the variable's value, and Racket 8.18 with the accumulator's.
fn refuse_hidden_accumulators(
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

/// Takes a leading `#:name value` off `items`.
fn take_option<'a>(items: &mut &'a [Datum], name: &str) -> Option<&'a Datum> {
    match *items {
        [option, value, rest @ ..] if keyword(option) == Some(name) => {
            *items = rest;
            Some(value)
        }
        _ => None,
    }
}

impl<'a> Elaborator<'a> {
    pub fn do_loop(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        let malformed = || call.malformed("([x init step] ...) (test result ...) expression ...");
        let mut items = call.args;
        let result = self
            .take_annotation(&mut items)
            .map(|ty| self.result_annotation(ty));
        let [variables, exit, commands @ ..] = items else {
            return Err(malformed());
        };
        let (test, results) = exit
            .as_list()
            .and_then(<[Datum]>::split_first)
            .ok_or_else(malformed)?;
        let (mut params, mut inits, mut steps) = (Vec::new(), Vec::new(), Vec::new());
        for variable in list_of(variables, "variables")? {
            let mut parts = variable.as_list().ok_or_else(malformed)?;
            let named = self.take_name(&mut parts, variable.span)?;
            let ([init] | [init, _]) = parts else {
                return Err(malformed());
            };
            params.push(self.binder(named));
            inits.push(self.expression(init));
            steps.push(parts.get(1));
        }
        let at = At(call.span);
        let name = Var::fresh("loop", call.span);
        let body = self.scoped(|this| {
            this.bind_all(&params);
            let test = this.expression(test);
            let results = this.sequence(results).unwrap_or_else(|| at.void());
            let commands = this.statements(commands);
            let steps = steps
                .into_iter()
                .zip(&params)
                .map(|(step, param)| match step {
                    Some(step) => this.expression(step),
                    None => at.var(&param.var),
                });
            at.branch(
                test,
                results,
                chain(commands, at.apply(at.var(&name), steps.collect())),
            )
        });
        Ok(annotated(
            at.named_let(plain(name), params, inits, body),
            result,
        ))
    }

    pub fn for_loop(&mut self, gather: Gather, nested: bool, call: Call<'a>) -> Parsed<Arc<Term>> {
        let at = At(call.span);
        let malformed = || call.malformed("([x sequence] ...) body ...+");
        let mut items = call.args;
        let before = self
            .take_annotation(&mut items)
            .map(|ty| self.result_annotation(ty));
        // Each accumulator, with its first value.
        let mut accumulators = Vec::new();
        let (mut options, mut fill, mut result) = (Vec::new(), None, None);
        // The variable that holds the value of a `#:length` with no `#:fill`.
        let mut unfilled = None;
        if gather == Gather::Vector
            && let Some(length) = take_option(&mut items, "length")
        {
            let mut bind = |name, datum: &'a Datum| {
                let var = Var::fresh(name, datum.span);
                options.push(Link::bind(
                    vec![plain(var.clone())],
                    self.expression(datum),
                    call.span,
                ));
                var
            };
            let length = bind("length", length);
            fill = take_option(&mut items, "fill").map(|fill| bind("fill", fill));
            let room = Binder {
                var: Var::fresh("room", call.span),
                annotation: Some(Type::base(Atoms::INTEGER)),
            };
            accumulators.push((room, At(length.span()).var(&length)));
            unfilled = fill.is_none().then_some(length);
        }
        if gather.shows_accumulators() {
            let mut written = list_of(
                items.split_off_first().ok_or_else(malformed)?,
                "accumulators",
            )?;
            while let Some(accumulator) = written.split_off_first() {
                if let (Some("result"), [expression]) = (keyword(accumulator), written) {
                    result = Some(expression);
                    break;
                }
                if gather == Gather::Lists {
                    let (named, None) = self.parameter(accumulator)? else {
                        return Err(malformed());
                    };
                    accumulators.push((self.binder(named), at.constant(Constant::Null)));
                    continue;
                }
                let clause = self.binding_clause(accumulator, false)?;
                let init = self.initializer(&clause);
                accumulators.extend(clause.binders.into_iter().zip([init]));
            }
        }
        let clauses = list_of(items.split_off_first().ok_or_else(malformed)?, "clauses")?;
        let mut clauses = self.loop_clauses(clauses, nested)?;
        let after = self
            .take_annotation(&mut items)
            .map(|ty| self.result_annotation(ty));
        clauses.extend(std::iter::from_fn(|| take_option(&mut items, "break")).map(Clause::Break));
        if let Some((option, span)) = items
            .iter()
            .find_map(|item| Some((keyword(item)?, item.span)))
        {
            return Err(unsupported(
                span,
                format!("`#:{option}` at this place in a loop"),
            ));
        }
        refuse_hidden_accumulators(&accumulators, &clauses, gather)?;
        // After the clauses of `for/vector` stands the type of an element; without one it is `Any`.
        let (whole, element) = match (gather, before, after) {
            (Gather::Vector, None, element) => (
                Some(vector_of(element.clone().unwrap_or_else(Type::top))),
                element,
            ),
            (Gather::Vector, Some(whole), element) => {
                let read = whole
                    .args_of(&Constructor::Vector)
                    .and_then(<[Type]>::first)
                    .cloned();
                (Some(whole), element.or(read))
            }
            (_, Some(_), Some(_)) => {
                return Err(unsupported(call.span, "a loop with two annotations"));
            }
            (_, before, after) => (before.or(after), None),
        };
        accumulators.extend(
            seed(gather, at).map(|seed| (plain(Var::fresh("accumulator", call.span)), seed)),
        );
        if let ([(sole, _)], None) = (accumulators.as_mut_slice(), result) {
            // The first value may be the result, and so may every later one.
            sole.annotation = sole.annotation.take().or(whole.clone());
        }
        let (accumulators, inits): (Vec<_>, _) = accumulators.into_iter().unzip();
        let finals: Vec<_> = accumulators.iter().map(renewed).collect();
        let shape = Loop {
            gather,
            body: items,
            element,
            fill,
            at,
        };
        let mut term =
            self.scoped(|this| this.outermost_loop(&shape, &clauses, accumulators, inits));
        if let Some(result) = result {
            let result = self.scoped(|this| {
                this.bind_all(&finals);
                this.expression(result)
            });
            term = Link::bind(finals, term, call.span).around(result);
        }
        if gather == Gather::Vector {
            let list_type = shape.element.map(Type::listof);
            if let Some(length) = unfilled {
                let list = annotated(term, list_type.clone());
                term = at.with(list, |list| padded(at, list, &length));
            }
            term = at.call("list->vector", vec![annotated(term, list_type)]);
        }
        Ok(annotated(chain(options, term), whole))
    }

    fn loop_clauses(&mut self, mut items: &'a [Datum], nested: bool) -> Parsed<Vec<Clause<'a>>> {
        let mut clauses = Vec::new();
        while let Some(item) = items.split_off_first() {
            let Some(option) = keyword(item) else {
                let stepper = self.stepper(item)?;
                match clauses.last_mut() {
                    Some(Clause::Group(group)) if !nested => group.push(stepper),
                    _ => clauses.push(Clause::Group(vec![stepper])),
                }
                continue;
            };
            let missing =
                || Diagnostic::error(item.span, format!("expected a test after `#:{option}`"));
            let test = items.split_off_first().ok_or_else(missing)?;
            clauses.push(match option {
                "when" | "unless" => Clause::Guard(option == "when", test),
                "break" => Clause::Break(test),
                _ => return Err(unsupported(item.span, format!("`#:{option}` in a loop"))),
            });
        }
        Ok(clauses)
    }

    fn stepper(&mut self, datum: &'a Datum) -> Parsed<Stepper<'a>> {
        let several = datum
            .as_list()
            .and_then(<[Datum]>::first)
            .and_then(Datum::as_list)
            .is_some();
        let (names, mut sequence) = self.names_and_value(datum, several)?;
        match names.len() {
            1 => {}
            // In the subset, only a hash table gives two values at each step.
            2 => {
                if let Some([head, table]) = sequence.as_list()
                    && head.as_symbol() == Some("in-hash")
                    && self.meaning(head) == Some(Binding::Foreign(Sort::Syntax))
                {
                    sequence = table;
                }
            }
            _ => return Err(unsupported(datum.span, "a sequence of several values")),
        }
        Ok(Stepper { names, sequence })
    }
}

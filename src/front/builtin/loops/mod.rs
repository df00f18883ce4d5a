//! The syntax of `do` and of the `for` loops.

mod clauses;
mod expansion;

use super::build::{At, Link, annotated, chain, plain, renewed};
use super::elaborator::{Call, Elaborator, Parsed, keyword, list_of, unsupported};
use crate::calculus::{Atoms, Binder, Constant, Constructor, Term, Type, Var};
use crate::syntax::forms::Gather;
use crate::syntax::number::Number;
use crate::syntax::reader::Datum;
use clauses::{Clause, Stepper, refuse_hidden_accumulators, refuse_partial_breaks};
use std::sync::Arc;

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
        Gather::Sum => Some(at.integer(0)),
        Gather::Product => Some(at.integer(1)),
        Gather::And => Some(at.boolean(true)),
        Gather::Last => Some(at.boolean(false)),
        Gather::Hash(empty) => Some(at.call(empty, Vec::new())),
        _ => None,
    }
}

/// What fills out an flvector or an fxvector.
fn packed_zero(maker: Option<Gather>) -> Option<Number> {
    match maker? {
        Gather::Packed("flvector") => Some(Number::Float(0.0)),
        Gather::Packed(_) => Some(Number::Small(0)),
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
        let (gather, maker) = match gather {
            Gather::Set(_) => (Gather::List, Some(gather)),
            Gather::Packed(_) => (Gather::Vector, Some(gather)),
            _ => (gather, None),
        };
        let before = self
            .take_annotation(&mut items)
            .map(|ty| self.result_annotation(ty));
        // Each accumulator, with its first value.
        let mut accumulators = Vec::new();
        let (mut options, mut fill, mut result) = (Vec::new(), None, None);
        let mut wanted_length = None;
        if gather == Gather::Vector
            && let Some(length) = take_option(&mut items, "length")
        {
            let mut bind = |name, value: Arc<Term>| {
                let var = Var::fresh(name, value.span);
                options.push(Link::bind(vec![plain(var.clone())], value, call.span));
                var
            };
            let length = bind("length", self.expression(length));
            let given = take_option(&mut items, "fill").map(|fill| self.expression(fill));
            let zero = packed_zero(maker).map(|zero| at.constant(Constant::Number(zero)));
            fill = given.or(zero).map(|fill| bind("fill", fill));
            let room = Binder {
                var: Var::fresh("room", call.span),
                annotation: Some(Type::base(Atoms::INTEGER)),
            };
            accumulators.push((room, At(length.span()).var(&length)));
            wanted_length = Some(length);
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
        clauses.extend(take_option(&mut items, "final").map(Clause::Final));
        if let Some(Clause::Final(test)) =
            (clauses.iter().rev().skip(1)).find(|own| matches!(own, Clause::Final(_)))
        {
            return Err(unsupported(test.span, "`#:final` before another clause"));
        }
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
        refuse_partial_breaks(&clauses, gather, nested)?;
        // After the clauses of `for/vector` stands the type of an element; without one it is `Any`.
        let (whole, element) = match (gather, before, after) {
            (_, before, after) if let Some(zero) = packed_zero(maker) => {
                let atoms = if zero == Number::Small(0) {
                    Atoms::FIXNUM
                } else {
                    Atoms::FLOAT
                };
                (before.or(after), Some(Type::base(atoms)))
            }
            (_, before, after) if maker.is_some() => {
                let whole = before.or(after);
                let element = whole.as_ref().and_then(Type::sequence_element);
                (whole, element)
            }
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
        let list_type = shape.element.clone().map(Type::listof);
        if let Some(length) = wanted_length {
            // With no room, Racket does not even start the sequences.
            let is_full = at.call("<=", vec![at.var(&length), at.integer(0)]);
            term = at.branch(is_full, shape.finish(vec![at.var(&length)]), term);
            if shape.fill.is_none() {
                let list = annotated(term, list_type.clone());
                term = at.with(list, |list| padded(at, list, &length));
            }
        }
        let list = |term| annotated(term, list_type);
        term = match (maker, gather) {
            (Some(Gather::Set(maker)), _) => at.call(maker, vec![list(term)]),
            (Some(Gather::Packed(maker)), _) => {
                at.call("apply", vec![at.primitive(maker), list(term)])
            }
            (_, Gather::Vector) => at.call("list->vector", vec![list(term)]),
            _ => term,
        };
        Ok(annotated(chain(options, term), whole))
    }
}

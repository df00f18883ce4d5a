//! `do` and the `for` loops, as named lets.
//!
//! Each group of parallel sequences is one loop. An inner loop that runs out calls the loop
//! around it, so leaving all of them at once, as `#:break` and `for/or` do, is simply to return.

use super::build::{At, Link, annotated, chain, plain, renewed};
use super::elaborator::{Call, Elaborator, Parsed, keyword, list_of, unsupported};
use super::functions::Named;
use super::keywords::Gather;
use crate::calculus::{Binder, Constant, Constructor, Role, Term, Type, Var};
use crate::diagnostic::Diagnostic;
use crate::number::Number;
use crate::reader::Datum;
use crate::stack::grow;
use std::sync::Arc;

enum Clause<'a> {
    /// Variables that step through their sequences in parallel.
    Group(Vec<(Named<'a>, &'a Datum)>),
    /// Skips the rest of this iteration unless the test's truth is the given one.
    Guard(bool, &'a Datum),
    Break(&'a Datum),
}

struct Loop<'a> {
    gather: Gather,
    body: &'a [Datum],
    /// The annotation of the body's value.
    element: Option<Type>,
    at: At,
}

/// The innermost loop at some point, which is the way to go on to the next iteration.
struct Position {
    /// The loop and its sequences. Outside all loops, going on is to finish.
    innermost: Option<(Var, Vec<Var>)>,
    accumulators: Vec<Binder>,
}

impl Position {
    fn values(&self, at: At) -> Vec<Arc<Term>> {
        self.accumulators.iter().map(|binder| at.var(&binder.var)).collect()
    }

    fn fresh_accumulators(&self) -> Vec<Binder> {
        self.accumulators.iter().map(renewed).collect()
    }
}

impl Loop<'_> {
    /// The value of the whole form, when it ends with these accumulators.
    fn finish(&self, mut values: Vec<Arc<Term>>) -> Arc<Term> {
        match self.gather {
            Gather::Nothing => self.at.void(),
            Gather::List | Gather::Vector => self.at.constant(Constant::Null),
            Gather::Or | Gather::First => self.at.boolean(false),
            _ if values.len() == 1 => values.remove(0),
            _ => self.at.call("values", values),
        }
    }

    fn next(&self, position: &Position, values: Vec<Arc<Term>>) -> Arc<Term> {
        let at = self.at;
        let Some((name, sequences)) = &position.innermost else {
            return self.finish(values);
        };
        let rests = sequences.iter().map(|sequence| at.call("%sequence-rest", vec![at.var(sequence)]));
        at.apply(at.var(name), rests.chain(values).collect())
    }

    /// Takes in the value of the body, and goes on.
    fn step(&self, position: &Position, value: Arc<Term>) -> Arc<Term> {
        let at = self.at;
        let next = |values| self.next(position, values);
        let combine = |operation, operands: Vec<_>| {
            next(vec![at.call(operation, position.values(at).into_iter().chain(operands).collect())])
        };
        let bind = |binders: Vec<Binder>, value, then: &dyn Fn(Vec<Arc<Term>>) -> Arc<Term>| {
            let body = then(binders.iter().map(|binder| at.var(&binder.var)).collect());
            Link::bind(binders, value, at.0).around(body)
        };
        match self.gather {
            Gather::Nothing => Link::statement(value, Role::Statement).around(next(Vec::new())),
            Gather::List | Gather::Vector => at.call("%cons", vec![value, next(Vec::new())]),
            Gather::Hash => {
                let entry = ["key", "value"].map(|name| plain(Var::fresh(name, at.0)));
                bind(entry.into(), value, &|entry| combine("hash-set", entry))
            }
            Gather::Fold | Gather::Last => bind(position.fresh_accumulators(), value, &next),
            Gather::Sum => combine("+", vec![value]),
            Gather::Product => combine("*", vec![value]),
            Gather::And => at.with(value, |value| {
                at.branch(at.var(value), next(vec![at.var(value)]), at.boolean(false))
            }),
            Gather::Or => at.either(value, next(Vec::new())),
            Gather::First => value,
        }
    }
}

/// The first value of the accumulator that a loop keeps for itself.
fn seed(gather: Gather, at: At) -> Option<Arc<Term>> {
    match gather {
        Gather::Sum => Some(at.constant(Constant::Number(Number::Small(0)))),
        Gather::Product => Some(at.constant(Constant::Number(Number::Small(1)))),
        Gather::And => Some(at.boolean(true)),
        Gather::Last => Some(at.boolean(false)),
        Gather::Hash => Some(at.call("hash", Vec::new())),
        _ => None,
    }
}

fn vector_of(element: Type) -> Type {
    Type::data(Constructor::Vector, vec![element.clone(), element])
}

impl<'a> Elaborator<'a> {
    pub fn do_loop(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        let malformed = || call.malformed("([x init step] ...) (test result ...) expression ...");
        let mut items = call.args;
        let result = self.take_annotation(&mut items).map(|ty| self.result_annotation(ty));
        let [variables, exit, commands @ ..] = items else {
            return Err(malformed());
        };
        let (test, results) = exit.as_list().and_then(<[Datum]>::split_first).ok_or_else(malformed)?;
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
            let steps = steps.into_iter().zip(&params).map(|(step, param)| match step {
                Some(step) => this.expression(step),
                None => at.var(&param.var),
            });
            at.branch(test, results, chain(commands, at.apply(at.var(&name), steps.collect())))
        });
        Ok(annotated(at.named_let(plain(name), params, inits, body), result))
    }

    pub fn for_loop(&mut self, gather: Gather, nested: bool, call: Call<'a>) -> Parsed<Arc<Term>> {
        let at = At(call.span);
        let malformed = || call.malformed("([x sequence] ...) body ...+");
        let mut items = call.args;
        let before = self.take_annotation(&mut items).map(|ty| self.result_annotation(ty));
        if let Some(option) = items.first().and_then(keyword).filter(|_| gather == Gather::Vector) {
            return Err(unsupported(call.span, format!("`#:{option}` in `{}`", call.head.name)));
        }
        let (mut accumulators, mut inits, mut result) = (Vec::new(), Vec::new(), None);
        if gather == Gather::Fold {
            let mut written = list_of(items.split_off_first().ok_or_else(malformed)?, "accumulators")?;
            if let [rest @ .., option, expression] = written
                && keyword(option) == Some("result")
            {
                (written, result) = (rest, Some(expression));
            }
            for accumulator in written {
                let clause = self.binding_clause(accumulator, false)?;
                inits.push(self.initializer(&clause));
                accumulators.extend(clause.binders);
            }
        }
        let clauses = list_of(items.split_off_first().ok_or_else(malformed)?, "clauses")?;
        let mut clauses = self.loop_clauses(clauses, nested)?;
        let after = self.take_annotation(&mut items).map(|ty| self.result_annotation(ty));
        while let [option, test, rest @ ..] = items
            && keyword(option) == Some("break")
        {
            clauses.push(Clause::Break(test));
            items = rest;
        }
        if let Some((option, span)) = items.iter().find_map(|item| Some((keyword(item)?, item.span))) {
            return Err(unsupported(span, format!("`#:{option}` at this place in a loop")));
        }
        // After the clauses of `for/vector` stands the type of an element; without one it is `Any`.
        let (whole, element) = match (gather, before, after) {
            (Gather::Vector, None, element) => {
                (Some(vector_of(element.clone().unwrap_or_else(Type::top))), element)
            }
            (Gather::Vector, whole, element) => (whole, element),
            (_, Some(_), Some(_)) => return Err(unsupported(call.span, "a loop with two annotations")),
            (_, before, after) => (before.or(after), None),
        };
        if let Some(seed) = seed(gather, at) {
            let annotation = whole.clone().filter(|_| gather != Gather::And);
            accumulators.push(Binder { var: Var::fresh("accumulator", call.span), annotation });
            inits.push(seed);
        }
        if let ([sole], None) = (accumulators.as_mut_slice(), result)
            && gather == Gather::Fold
        {
            // The first value may be the result, and so may every later one.
            sole.annotation = sole.annotation.take().or(whole.clone());
        }
        let shape = Loop { gather, body: items, element,  at };
        let outside = Position { innermost: None, accumulators };
        let mut term = self.scoped(|this| this.outermost_loop(&shape, &clauses, &outside, inits));
        if let Some(result) = result {
            let finals = outside.fresh_accumulators();
            let result = self.scoped(|this| {
                this.bind_all(&finals);
                this.expression(result)
            });
            term = Link::bind(finals, term, call.span).around(result);
        }
        if gather == Gather::Vector {
            term = at.call("list->vector", vec![term]);
        }
        Ok(annotated(term, whole))
    }

    fn loop_clauses(&mut self, mut items: &'a [Datum], nested: bool) -> Parsed<Vec<Clause<'a>>> {
        let mut clauses = Vec::new();
        while let Some(item) = items.split_off_first() {
            let malformed = || {
                let message = "expected a clause: `[x sequence]`, or `#:when`, `#:unless` or `#:break` and a test";
                Diagnostic::error(item.span, message)
            };
            if let Some(option) = keyword(item) {
                let test = items.split_off_first().ok_or_else(malformed)?;
                clauses.push(match option {
                    "when" | "unless" => Clause::Guard(option == "when", test),
                    "break" => Clause::Break(test),
                    _ => return Err(unsupported(item.span, format!("`#:{option}` in a loop"))),
                });
                continue;
            }
            let mut parts = item.as_list().ok_or_else(malformed)?;
            if parts.first().and_then(Datum::as_list).is_some() {
                return Err(unsupported(item.span, "a sequence of several values"));
            }
            let named = self.take_name(&mut parts, item.span)?;
            let [sequence] = parts else {
                return Err(malformed());
            };
            match clauses.last_mut() {
                Some(Clause::Group(group)) if !nested => group.push((named, sequence)),
                _ => clauses.push(Clause::Group(vec![(named, sequence)])),
            }
        }
        Ok(clauses)
    }

    /// The first sequences are evaluated before the accumulators' first values, outside their scope.
    fn outermost_loop(
        &mut self,
        shape: &Loop<'a>,
        clauses: &[Clause<'a>],
        outside: &Position,
        inits: Vec<Arc<Term>>,
    ) -> Arc<Term> {
        if let [Clause::Group(group), rest @ ..] = clauses {
            return self.group(shape, group, rest, outside, inits);
        }
        let accumulators = outside.fresh_accumulators();
        let links = accumulators.iter().zip(inits);
        let links = links.map(|(binder, init)| Link::bind(vec![binder.clone()], init, shape.at.0)).collect();
        if shape.gather == Gather::Fold {
            self.bind_all(&accumulators);
        }
        chain(links, self.iteration(shape, clauses, &Position { innermost: None, accumulators }))
    }

    /// What follows `position`, in which `clauses` are left.
    fn iteration(&mut self, shape: &Loop<'a>, clauses: &[Clause<'a>], position: &Position) -> Arc<Term> {
        let at = shape.at;
        let values = position.values(at);
        grow(|| match clauses {
            [] => {
                let value = annotated(self.body(shape.body, at.0), shape.element.clone());
                shape.step(position, value)
            }
            [Clause::Group(group), rest @ ..] => self.group(shape, group, rest, position, values),
            [Clause::Guard(wanted, test), rest @ ..] => {
                let (test, skip) = (self.expression(test), shape.next(position, values));
                let proceed = self.iteration(shape, rest, position);
                if *wanted { at.branch(test, proceed, skip) } else { at.branch(test, skip, proceed) }
            }
            [Clause::Break(test), rest @ ..] => {
                let test = self.expression(test);
                at.branch(test, shape.finish(values), self.iteration(shape, rest, position))
            }
        })
    }

    fn group(
        &mut self,
        shape: &Loop<'a>,
        group: &[(Named<'a>, &'a Datum)],
        rest: &[Clause<'a>],
        outer: &Position,
        inits: Vec<Arc<Term>>,
    ) -> Arc<Term> {
        let at = shape.at;
        let starts = group.iter().map(|(_, datum)| At(datum.span).call("%sequence", vec![self.expression(datum)]));
        let args = starts.chain(inits).collect();
        let sequences: Vec<_> = group.iter().map(|(_, datum)| Var::fresh("sequence", datum.span)).collect();
        let elements: Vec<_> = group.iter().map(|(named, _)| self.binder(*named)).collect();
        let name = Var::fresh("loop", at.0);
        let position = Position {
            innermost: Some((name.clone(), sequences.clone())),
            accumulators: outer.fresh_accumulators(),
        };
        if shape.gather == Gather::Fold {
            // A variable of an outer clause may hide an accumulator, and goes on hiding it.
            let pairs = outer.accumulators.iter().zip(&position.accumulators);
            let is_first = outer.innermost.is_none();
            let visible: Vec<_> = pairs.filter(|(old, _)| is_first || self.is_visible(&old.var)).collect();
            self.bind_all(visible.into_iter().map(|(_, new)| new));
        }
        self.bind_all(&elements);
        let mut body = self.iteration(shape, rest, &position);
        let ask = |question, sequence: &Var| {
            let place = At(sequence.span());
            place.call(question, vec![place.var(sequence)])
        };
        for (element, sequence) in elements.into_iter().zip(&sequences).rev() {
            body = Link::Let(element, ask("%sequence-first", sequence), Role::Local, at.0).around(body);
        }
        let ended = sequences.iter().rev().map(|sequence| ask("%sequence-empty?", sequence));
        if let Some(ended) = ended.reduce(|rest, first| at.branch(first, at.boolean(true), rest)) {
            body = at.branch(ended, shape.next(outer, position.values(at)), body);
        }
        let params = sequences.into_iter().map(plain).chain(position.accumulators).collect();
        at.named_let(plain(name), params, args, body)
    }
}

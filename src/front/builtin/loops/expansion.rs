//! The named lets that a `for` loop stands for.
//!
//! Each group of parallel sequences is one loop. An inner loop that runs out calls the loop
//! around it, so leaving all of them at once, as `#:break` and `for/or` do, is simply to return.

use super::{Clause, Loop, Stepper};
use crate::calculus::{Binder, Constant, Role, Term, TermKind, Var};
use crate::front::builtin::build::{At, Link, annotated, chain, plain, renewed};
use crate::front::builtin::elaborator::{Elaborator, unsupported};
use crate::stack::grow;
use crate::syntax::forms::Gather;
use std::sync::Arc;

/// The innermost loop at some point, which is the way to go on to the next iteration.
struct Position {
    /// The loop and its sequences. Outside all loops, going on is to finish.
    innermost: Option<(Var, Vec<Var>)>,
    accumulators: Vec<Binder>,
    /// The variable that holds the value of a `#:final`.
    is_last: Option<Var>,
}

impl Position {
    fn values(&self, at: At) -> Vec<Arc<Term>> {
        self.accumulators
            .iter()
            .map(|binder| at.var(&binder.var))
            .collect()
    }

    fn fresh_accumulators(&self) -> Vec<Binder> {
        self.accumulators.iter().map(renewed).collect()
    }
}

/// Whether evaluating `term` may print or assign.
fn may_act(term: &Term) -> bool {
    let acts = |name: &str| {
        let writers = ["display", "write", "print", "newline", "read"];
        name.ends_with('!') || writers.iter().any(|word| name.contains(word))
    };
    let is_own_act = match &term.kind {
        TermKind::Set(..) => true,
        TermKind::Primitive(primitive) => acts(primitive.name),
        TermKind::App(function, _) => !matches!(function.bare().kind, TermKind::Primitive(_)),
        _ => false,
    };
    is_own_act || grow(|| term.children().into_iter().any(|part| may_act(part)))
}

impl Loop<'_> {
    /// The value of the whole form, when it ends with these accumulators.
    pub(super) fn finish(&self, mut values: Vec<Arc<Term>>) -> Arc<Term> {
        if self.gather == Gather::Lists {
            for list in &mut values {
                *list = self.at.call("reverse", vec![list.clone()]);
            }
        }
        match self.gather {
            Gather::Nothing => self.at.void(),
            Gather::List | Gather::Vector => match values.pop().zip(self.fill.as_ref()) {
                Some((room, fill)) => self.padding(room, fill),
                None => self.at.constant(Constant::Null),
            },
            Gather::Or | Gather::First => self.at.boolean(false),
            _ if values.len() == 1 => values.remove(0),
            _ => self.at.call("values", values),
        }
    }

    /// The copies of `fill` for the `room` which a vector of a given length has left.
    fn padding(&self, room: Arc<Term>, fill: &Var) -> Arc<Term> {
        let at = self.at;
        at.with_variable(room, |room| {
            at.branch(
                at.call("negative?", vec![at.var(room)]),
                at.fail("make-vector: expected a length, given", room),
                at.call("make-list", vec![at.var(room), at.var(fill)]),
            )
        })
    }

    fn next(&self, position: &Position, values: Vec<Arc<Term>>) -> Arc<Term> {
        let at = self.at;
        let Some((name, sequences)) = &position.innermost else {
            return self.finish(values);
        };
        let proceed = |values: Vec<_>| {
            let rests = sequences
                .iter()
                .map(|sequence| at.call("%sequence-rest", vec![at.var(sequence)]));
            at.apply(at.var(name), rests.chain(values).collect())
        };
        let Some(is_last) = &position.is_last else {
            return proceed(values);
        };
        let binders = position.fresh_accumulators();
        let again = || binders.iter().map(|own| at.var(&own.var)).collect();
        let choice = at.branch(at.var(is_last), self.finish(again()), proceed(again()));
        let links = binders.into_iter().zip(values);
        let links = links.map(|(binder, value)| Link::bind(vec![binder], value, at.0));
        chain(links.collect(), choice)
    }

    /// Takes in the value of the body, and goes on.
    fn step(&self, position: &Position, value: Arc<Term>) -> Arc<Term> {
        let at = self.at;
        let next = |values| self.next(position, values);
        let combine = |operation, operands: Vec<_>| {
            next(vec![at.call(
                operation,
                position.values(at).into_iter().chain(operands).collect(),
            )])
        };
        let bind = |binders: Vec<Binder>, value, then: &dyn Fn(Vec<Arc<Term>>) -> Arc<Term>| {
            let body = then(binders.iter().map(|binder| at.var(&binder.var)).collect());
            Link::bind(binders, value, at.0).around(body)
        };
        match self.gather {
            Gather::Nothing => Link::statement(value, Role::Statement).around(next(Vec::new())),
            Gather::List | Gather::Vector | Gather::Set(_) | Gather::Packed(_) => {
                let rest = match position.values(at).pop() {
                    Some(room) => at.with(at.call("sub1", vec![room]), |room| {
                        let is_full = at.call("<=", vec![at.var(room), at.integer(0)]);
                        at.branch(
                            is_full,
                            at.constant(Constant::Null),
                            next(vec![at.var(room)]),
                        )
                    }),
                    None => next(Vec::new()),
                };
                at.call("%cons", vec![value, rest])
            }
            Gather::Hash(_) => {
                let entry = ["key", "value"].map(|name| plain(Var::fresh(name, at.0)));
                bind(entry.into(), value, &|entry| combine("hash-set", entry))
            }
            Gather::Lists => {
                let element = |_| plain(Var::fresh("element", at.0));
                let elements = position.accumulators.iter().map(element).collect();
                bind(elements, value, &|elements| {
                    let pairs = elements.into_iter().zip(position.values(at));
                    next(
                        pairs
                            .map(|(car, cdr)| at.call("%cons", vec![car, cdr]))
                            .collect(),
                    )
                })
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

impl<'a> Elaborator<'a> {
    /// The first sequences are outside the scope of the accumulators.
    pub(super) fn outermost_loop(
        &mut self,
        shape: &Loop<'a>,
        clauses: &[Clause<'a>],
        accumulators: Vec<Binder>,
        inits: Vec<Arc<Term>>,
    ) -> Arc<Term> {
        let outside = Position {
            innermost: None,
            accumulators,
            is_last: None,
        };
        if let [Clause::Group(group), rest @ ..] = clauses {
            return self.group(shape, group, rest, &outside, inits);
        }
        let links = outside.accumulators.iter().zip(inits);
        let links = links
            .map(|(binder, init)| Link::bind(vec![binder.clone()], init, shape.at.0))
            .collect();
        if shape.gather.shows_accumulators() {
            self.bind_all(&outside.accumulators);
        }
        chain(links, self.iteration(shape, clauses, &outside))
    }

    /// What follows `position`, in which `clauses` are left.
    fn iteration(
        &mut self,
        shape: &Loop<'a>,
        clauses: &[Clause<'a>],
        position: &Position,
    ) -> Arc<Term> {
        let at = shape.at;
        let values = position.values(at);
        grow(|| match clauses {
            [] => {
                let value = annotated(self.body(shape.body, at.0), shape.element.clone());
                shape.step(position, value)
            }
            [Clause::Final(test), rest @ ..] => {
                let (test, var) = (self.expression(test), Var::fresh("last?", test.span));
                let position = Position {
                    innermost: position.innermost.clone(),
                    accumulators: position.accumulators.clone(),
                    is_last: Some(var.clone()),
                };
                Link::bind(vec![plain(var)], test, at.0)
                    .around(self.iteration(shape, rest, &position))
            }
            [Clause::Do(forms), rest @ ..] => {
                let mut block = self.block(forms, false);
                block.demote_last();
                let mark = block.mark;
                let links = self.links(block);
                let mut names = position.accumulators.iter().map(|own| own.var.name());
                if let Some(span) = names.find_map(|name| self.scope.bound_since(mark, name)) {
                    self.report(unsupported(span, "a definition that hides an accumulator"));
                }
                chain(links, self.iteration(shape, rest, position))
            }
            [Clause::Group(group), rest @ ..] => self.group(shape, group, rest, position, values),
            [Clause::Guard(wanted, test), rest @ ..] => {
                let (test, skip) = (self.expression(test), shape.next(position, values));
                let proceed = self.iteration(shape, rest, position);
                if *wanted {
                    at.branch(test, proceed, skip)
                } else {
                    at.branch(test, skip, proceed)
                }
            }
            [Clause::Break(test), rest @ ..] => {
                let test = self.expression(test);
                at.branch(
                    test,
                    shape.finish(values),
                    self.iteration(shape, rest, position),
                )
            }
        })
    }

    fn group(
        &mut self,
        shape: &Loop<'a>,
        group: &[Stepper<'a>],
        rest: &[Clause<'a>],
        outer: &Position,
        inits: Vec<Arc<Term>>,
    ) -> Arc<Term> {
        let at = shape.at;
        let starts = group.iter().map(|own| {
            let place = At(own.sequence.span);
            let start = match own.names.len() {
                1 => self.expression(own.sequence),
                _ => place.call("%entries", vec![self.expression(own.sequence)]),
            };
            place.call("%sequence", vec![start])
        });
        let starts: Vec<_> = starts.collect();
        // Versions of Racket differ on which of the two comes first.
        let is_unordered = [&starts, &inits].map(|terms| terms.iter().any(|own| may_act(own)));
        let args = starts.into_iter().chain(inits).collect();
        let sequences: Vec<_> = group
            .iter()
            .map(|own| Var::fresh("sequence", own.sequence.span))
            .collect();
        let binders =
            |own: &Stepper<'a>| own.names.iter().map(|named| self.binder(*named)).collect();
        let elements: Vec<Vec<_>> = group.iter().map(binders).collect();
        let name = Var::fresh("loop", at.0);
        let position = Position {
            innermost: Some((name.clone(), sequences.clone())),
            accumulators: outer.fresh_accumulators(),
            is_last: None,
        };
        if shape.gather.shows_accumulators() {
            self.bind_all(&position.accumulators);
        }
        self.bind_all(elements.iter().flatten());
        let mut body = self.iteration(shape, rest, &position);
        let ask = |question, sequence: &Var| {
            let place = At(sequence.span());
            place.call(question, vec![place.var(sequence)])
        };
        for (binders, sequence) in elements.into_iter().zip(&sequences).rev() {
            let first = ask("%sequence-first", sequence);
            body = match binders.len() {
                1 => Link::bind(binders, first, at.0).around(body),
                _ => at.with(first, |entry| {
                    let parts = binders.into_iter().zip(["car", "cdr"]);
                    let links = parts.map(|(binder, part)| {
                        Link::Let(binder, ask(part, entry), Role::Local, at.0)
                    });
                    chain(links.collect(), body)
                }),
            };
        }
        let ended = sequences
            .iter()
            .rev()
            .map(|sequence| ask("%sequence-empty?", sequence));
        if let Some(ended) = ended.reduce(|rest, first| at.branch(first, at.boolean(true), rest)) {
            body = at.branch(ended, shape.next(outer, position.values(at)), body);
        }
        let params = sequences
            .into_iter()
            .map(plain)
            .chain(position.accumulators)
            .collect();
        let whole = at.named_let(plain(name), params, args, body);
        if is_unordered == [true; 2] {
            let note = at.call("%unspecified", Vec::new());
            return Link::statement(note, Role::Statement).around(whole);
        }
        whole
    }
}

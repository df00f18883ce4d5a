//! Behaviours, printing and messages, compared with the real Racket's.

use super::{cases, program, racket_tool, succeed};
use crate::calculus::{Primitive, Program, Type};
use crate::eval::primitives::{self, Behaviour};
use crate::eval::print::Style;
use crate::eval::value::Port;
use crate::eval::{Limits, Machine, Outcome, Value};
use crate::library;
use crate::syntax::reader;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::collections::HashMap;
use std::io::{Seek, Write};

const CALLS_PER_PRIMITIVE: usize = 100;
const SHOWN_PER_PRIMITIVE: usize = 3;

/// Those of reference.rkt.
const STRUCTS: &str = "
    (struct point ([x : Any] [y : Any]) #:transparent)
    (struct opaque ([x : Any]))
    (struct clear-child opaque ([z : Any]) #:transparent)
    (struct opaque-child point ([z : Any]))
    (struct cell ([content : Any]) #:transparent #:mutable)";

/// A primitive, and the positions of its arguments in the pool.
type Call = (Primitive, Vec<usize>);

/// Expressions that both sides evaluate afresh for each call.
struct Pool {
    sources: Vec<String>,
    program: Program,
    thunks: Vec<Value>,
}

impl Pool {
    fn of(text: &str) -> Self {
        let sources: Vec<_> = reader::read_datums(text)
            .unwrap()
            .iter()
            .map(ToString::to_string)
            .collect();
        let thunks: String = sources
            .iter()
            .map(|source| format!("(λ () {source})"))
            .collect();
        let program = program(&format!("{STRUCTS} (list {thunks})"));
        let Outcome::Value(thunks) =
            Machine::new(&program.definitions, Limits::default()).evaluate(&program.body, &[])
        else {
            panic!("the pool is a list");
        };
        Self {
            sources,
            program,
            thunks: thunks.list().ok().unwrap(),
        }
    }

    fn machine(&self) -> Machine<'_> {
        Machine::new(&self.program.definitions, Limits::with_fuel(1_000_000))
    }

    fn source(&self, (primitive, positions): &Call) -> String {
        let args: String = positions
            .iter()
            .map(|position| format!(" {}", self.sources[*position]))
            .collect();
        format!("({}{args})", primitive.name)
    }

    /// The transcript that reference.rkt makes, and whether Racket's may differ.
    fn ours(&self, (primitive, positions): &Call) -> (Outcome, bool) {
        let mut machine = self.machine();
        let fresh = |position: &usize| match machine.apply(&self.thunks[*position], &[]) {
            Outcome::Value(value) => value,
            other => panic!("{other:?}"),
        };
        let args: Vec<_> = positions.iter().map(fresh).collect();
        let outcome = machine.apply(&(*primitive).into(), &args).map(|result| {
            let mut text = machine.world.take_output(Port::Stdout);
            for value in result.results().iter().chain(&args) {
                let [print, write, display] = [Style::Print, Style::Write, Style::Display]
                    .map(|style| machine.world.render(value, style).ok().unwrap());
                text += &format!(" | {print} {write} {display}");
            }
            text
        });
        (outcome, machine.world.is_unpredictable())
    }

    /// For each call, whether it returns in Racket, and its transcript or message.
    fn rackets(&self, calls: &[Call]) -> Vec<(bool, String)> {
        let mut input = tempfile::tempfile().unwrap();
        let line = |(primitive, positions): &Call| {
            format!("({} . {positions:?})\n", primitive.name).replace(',', "")
        };
        write!(
            input,
            "({})\n{}",
            self.sources.join("\n"),
            calls.iter().map(line).collect::<String>()
        )
        .unwrap();
        input.rewind().unwrap();
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/src/eval/tests/reference.rkt");
        let output = succeed(racket_tool("racket").arg(script).stdin(input));
        let answers: Vec<_> = serde_json::Deserializer::from_slice(&output)
            .into_iter()
            .map(Result::unwrap)
            .collect();
        assert_eq!(answers.len(), calls.len());
        answers
    }
}

/// Mostly arguments of the kinds that the primitive takes, and some of any kind or number.
fn calls_of(
    primitive: Primitive,
    values: &[Value],
    pool: &Pool,
    rng: &mut ChaCha8Rng,
) -> Vec<Call> {
    let declared = library::declared_type(primitive);
    let arrows = cases(&declared);
    let mut fitting: HashMap<Option<Type>, Vec<usize>> = HashMap::new();
    let call = |_| {
        let arrow = arrows.choose(rng).unwrap();
        let count = match arrow.params.len() {
            least if rng.random_ratio(1, 10) => rng.random_range(0..least + 3),
            least if arrow.rest.is_some() => least + rng.random_range(0..3),
            exact => exact,
        };
        let argument = |index| {
            let wanted = arrow.param(index).filter(|_| rng.random_ratio(5, 6));
            let fits = |position: &usize| {
                wanted
                    .is_none_or(|ty| values[*position].has_flat_type(ty, &pool.program.definitions))
            };
            let fitting = fitting
                .entry(wanted.cloned())
                .or_insert_with(|| (0..values.len()).filter(fits).collect());
            fitting.choose(rng).copied().unwrap_or(0)
        };
        (primitive, (0..count).map(argument).collect())
    };
    // A test of tags has no cases of its own.
    let is_plain = matches!(
        primitives::row(primitive).behaviour,
        Behaviour::Predicate(_)
    );
    let count = CALLS_PER_PRIMITIVE / if is_plain { 5 } else { 1 };
    (0..count).map(call).collect()
}

#[test]
fn each_primitive_returns_and_fails_where_rackets_does() {
    let pool = Pool::of(include_str!("arguments.rktd"));
    let value = |thunk| match pool.machine().apply(thunk, &[]) {
        Outcome::Value(value) => value,
        other => panic!("{other:?}"),
    };
    let values: Vec<_> = pool.thunks.iter().map(value).collect();
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    // The reference redirects the ports, so it would print other names for them.
    let is_comparable = |primitive: &Primitive| {
        !primitive.name.starts_with('%')
            && !primitive.name.starts_with("current-")
            && !matches!(
                primitives::row(*primitive).behaviour,
                Behaviour::Unsupported
            )
            && library::constant(*primitive).is_none()
    };
    let mut calls: Vec<_> = primitives::other_than_numeric()
        .filter(is_comparable)
        .flat_map(|primitive| calls_of(primitive, &values, &pool, &mut rng))
        .collect();
    let mut ours = Vec::new();
    calls.retain(|call| match pool.ours(call) {
        (Outcome::OutOfFuel(_), _) => false,
        answer => {
            ours.push(answer);
            true
        }
    });
    let (mut differences, mut counts) = (Vec::new(), HashMap::new());
    for ((call, (outcome, unpredictable)), (returns, text)) in
        calls.iter().zip(ours).zip(pool.rackets(&calls))
    {
        let agrees = match &outcome {
            Outcome::Value(transcript) => returns && (unpredictable || *transcript == text),
            // `compare` lets the wording differ, but not the operation that complains of its argument.
            Outcome::Raised(raised)
                if !unpredictable
                    && let Some((operation, _)) = text.split_once(": contract violation") =>
            {
                !returns && raised.message.starts_with(&format!("{operation}: "))
            }
            _ => !returns,
        };
        let count = counts.entry(call.0.name).or_insert(0);
        *count += usize::from(!agrees);
        if !agrees && *count <= SHOWN_PER_PRIMITIVE {
            differences.push(format!(
                "{}\n  lamtr: {outcome:?}\n  racket: {text:?}",
                pool.source(call)
            ));
        }
    }
    assert!(
        differences.is_empty(),
        "{} of {} differ:\n{}",
        counts.values().sum::<usize>(),
        calls.len(),
        differences.join("\n")
    );
}

#[test]
fn values_and_messages_print_as_rackets_do() {
    let delayed = |expression| format!("(let ([run (λ () {expression})]) run)");
    let pool = Pool::of(
        &reader::read_datums(include_str!("expressions.rktd"))
            .unwrap()
            .iter()
            .map(delayed)
            .chain(["'()".to_owned()])
            .collect::<String>(),
    );
    let (apply, no_arguments) = (library::lookup("apply").unwrap(), pool.thunks.len() - 1);
    let calls: Vec<_> = (0..no_arguments)
        .map(|position| (apply, vec![position, no_arguments]))
        .collect();
    let mut differences = Vec::new();
    for (call, expected) in calls.iter().zip(pool.rackets(&calls)) {
        let actual = match pool.ours(call).0 {
            Outcome::Value(transcript) => (true, transcript),
            Outcome::Raised(raised) => (false, raised.message),
            Outcome::Stuck(stuck) => (false, stuck.message),
            Outcome::OutOfFuel(limit) => (false, limit.to_string()),
        };
        if actual != expected {
            differences.push(format!(
                "{}\n  lamtr: {actual:?}\n  racket: {expected:?}",
                pool.source(call)
            ));
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

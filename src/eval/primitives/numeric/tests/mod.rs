//! The numeric rows against their own types, and against the real Racket.

mod racket;
mod soundness;

use crate::calculus::{Atoms, Primitive};
use crate::eval::primitives::{Answer, Behaviour, Row};
use crate::eval::{Limits, Value, World};
use crate::syntax::number::boundary_values;
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

/// How many triples of arguments a row is tried on. Pairs are tried in full.
const TRIPLES: usize = 100;

fn rows() -> impl Iterator<Item = &'static Row> {
    super::GROUPS.iter().copied().flatten()
}

fn primitive(name: &str) -> Primitive {
    crate::library::lookup(name).expect("a numeric primitive")
}

/// Boundary values and one string, in every number up to three that the row takes.
fn calls(row: &Row) -> Vec<Vec<Value>> {
    // The operations on one kind of number refuse all others alike.
    let domain = match row.name.get(..2) {
        Some("fl") if !["floor", "flonum?"].contains(&row.name) => Atoms::FLOAT | Atoms::ONE,
        Some("fx") => Atoms::INTEGER | Atoms::FLOAT_POSITIVE_ZERO,
        _ => Atoms::NUMBER,
    };
    let values: Vec<Value> = boundary_values()
        .iter()
        .filter(|number| domain.contains(Atoms::of_number(number)))
        .cloned()
        .map(Value::from)
        .chain(["11".into()])
        .collect();
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let singles = values.iter().map(|a| vec![a.clone()]);
    let pairs = values
        .iter()
        .flat_map(|a| values.iter().map(move |b| vec![a.clone(), b.clone()]));
    let triples = (0..TRIPLES).map(|_| {
        (0..3)
            .filter_map(|_| values.choose(&mut rng).cloned())
            .collect()
    });
    let all = [Vec::new()]
        .into_iter()
        .chain(singles)
        .chain(pairs)
        .chain(triples);
    all.filter(|call| row.arity.includes(call.len())).collect()
}

/// The row's answer, and whether it claims that Racket's is the same.
fn call(row: &Row, arguments: &[Value]) -> (Answer, bool) {
    let world = World::new(Limits::default());
    let answer = match row.behaviour {
        Behaviour::Predicate(atoms) => Ok(atoms.contains(arguments[0].atom()).into()),
        Behaviour::Unary(run) => run(&arguments[0]),
        Behaviour::Binary(run) => run(&arguments[0], &arguments[1]),
        Behaviour::General(run) => run(arguments, &world),
        _ => unreachable!("no numeric primitive calls a procedure or selects a part"),
    };
    (answer, !world.is_unpredictable())
}

/// The values in full, as Racket writes them.
fn line(value: &Value) -> String {
    let written = |value: &Value| match value {
        Value::Number(number) => number.to_string(),
        Value::Void => "#<void>".into(),
        Value::String(_) => format!("{:?}", value.string().unwrap_or_default()),
        other => other.to_string(),
    };
    value
        .results()
        .iter()
        .map(written)
        .collect::<Vec<_>>()
        .join(" ")
}

fn written(row: &Row, arguments: &[Value]) -> String {
    format!(
        "({}{})",
        row.name,
        arguments
            .iter()
            .map(|a| format!(" {}", line(a)))
            .collect::<String>()
    )
}

/// Fails with a few of each primitive's complaints.
fn assert_no_complaints(complaints: &[(&str, String)]) {
    let groups = complaints.chunk_by(|a, b| a.0 == b.0);
    let shown: Vec<String> = groups
        .flat_map(|group| {
            group
                .iter()
                .step_by(group.len().div_ceil(6))
                .map(|(_, text)| format!("[{}] {text}", group.len()))
        })
        .collect();
    assert!(shown.is_empty(), "\n{}", shown.join("\n"));
}

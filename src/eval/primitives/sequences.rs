//! Sequences, and the primitives that `for` loops expand to.

use super::tables::listing;
use super::{Answer, Arity, Row};
use crate::calculus::Atoms;
use crate::eval::heap::Pair;
use crate::eval::object::Kind;
use crate::eval::sequence::Sequence;
use crate::eval::{Fault, Value, World};
use crate::syntax::number::Number;
use std::rc::Rc;

const ONE: Arity = Arity::exactly(1);

pub(super) const ROWS: &[Row] = &[
    Row::unary("in-list", |list| {
        super::lists::length(list).map(|_| Sequence::List(list.clone()).into())
    }),
    Row::unary("in-value", |value| {
        Ok(Sequence::Gathered(Value::list_of([value.clone()])).into())
    }),
    Row::general("in-range", Arity(1, 3), |args, _| Ok(range(args)?.into())),
    Row::general("range", Arity(1, 3), |args, world| {
        to_list(Rc::new(range(args)?), world)
    }),
    Row::general("in-naturals", Arity(0, 1), |args, _| {
        naturals(args.first().unwrap_or(&0.into()))
    }),
    Row::general("in-string", Arity(1, 4), |args, _| {
        indexed(args, args[0].chars()?.len())
    }),
    Row::general("in-vector", Arity(1, 4), |args, _| {
        indexed(args, args[0].vector()?.slots().len())
    }),
    Row::general("in-hash-keys", Arity(1, 2), |args, world| {
        Ok(Sequence::Gathered(listing(&args[..1], world, |key, _| key)?).into())
    }),
    Row::general("in-hash-values", Arity(1, 2), |args, world| {
        Ok(Sequence::Gathered(listing(&args[..1], world, |_, value| value)?).into())
    }),
    Row::general("sequence->list", ONE, |args, world| {
        to_list(cursor(&args[0], world)?, world)
    }),
    Row::general("in-hash", Arity(1, 2), |args, world| {
        args[0].table()?;
        cursor(&args[0], world).map(Value::Sequence)
    }),
    Row::general("in-indexed", ONE, |args, world| {
        Ok(Sequence::Counted(cursor(&args[0], world)?, 0).into())
    }),
    Row::general("%entries", ONE, |args, world| {
        let steps = cursor(&args[0], world)?;
        match steps.first() {
            Some(given) if given.results().len() != 2 => {
                Err(Fault::ResultArity { expected: 2, given })
            }
            _ => Ok(Sequence::Paired(steps).into()),
        }
    }),
    Row::general("%sequence", ONE, |args, world| {
        cursor(&args[0], world).map(Value::Sequence)
    }),
    Row::unary("%sequence-empty?", |sequence| {
        Ok(Sequence::of(sequence)?.first().is_none().into())
    }),
    Row::unary("%sequence-first", |sequence| {
        Sequence::of(sequence)?
            .first()
            .ok_or_else(|| sequence.violates("a sequence that is not empty"))
    }),
    Row::unary("%sequence-rest", |sequence| {
        Ok(Sequence::of(sequence)?.rest()?.into())
    }),
    Row::general("in-bytes", Arity(1, 4), |args, _| {
        indexed(args, super::bytes::bytes(&args[0])?.chars().len())
    }),
    Row::general("in-hash-pairs", Arity(1, 2), |args, world| {
        Ok(Sequence::Gathered(listing(&args[..1], world, Value::cons)?).into())
    }),
];

/// A hash table is a sequence of two values a step.
fn cursor(value: &Value, world: &World) -> Result<Rc<Sequence>, Fault> {
    match value {
        Value::Hash(_) => Ok(Rc::new(Sequence::Gathered(listing(
            std::slice::from_ref(value),
            world,
            |key, value| Value::values_of(&[key, value]),
        )?))),
        Value::Object(Kind::Set, _) => {
            if value.set_elements()?.len() > 1 {
                world.mark_unpredictable();
            }
            Sequence::of(value)
        }
        _ => Sequence::of(value),
    }
}

fn range(args: &[Value]) -> Result<Sequence, Fault> {
    let real = |index, default| {
        args.get(index)
            .map_or(Ok(Number::Small(default)), |bound: &Value| {
                bound.number_in(Atoms::REAL, "real?").cloned()
            })
    };
    let (next, end) = if args.len() == 1 {
        (Number::Small(0), real(0, 0)?)
    } else {
        (real(0, 0)?, real(1, 0)?)
    };
    Ok(Sequence::Range {
        next,
        end: Some(end),
        step: real(2, 1)?,
    })
}

fn naturals(start: &Value) -> Answer {
    start.natural()?;
    Ok(Sequence::Range {
        next: start.number()?.clone(),
        end: None,
        step: Number::Small(1),
    }
    .into())
}

/// A walk over the first argument, which has `length` elements, with an optional start, stop and step.
pub(super) fn indexed(args: &[Value], length: usize) -> Answer {
    let length = length as i64;
    let integer = |position: usize, default| match args.get(position) {
        None => Ok(default),
        Some(Value::Boolean(false)) if position == 2 => Ok(default),
        Some(bound) => bound
            .number_in(Atoms::INTEGER, "exact-integer?")
            .map(|number| number.to_f64() as i64),
    };
    let (index, end, step) = (integer(1, 0)?, integer(2, length)?, integer(3, 1)?);
    let starts_within = (0..length).contains(&index) || (index == end && index == length);
    if !starts_within
        || !(-1..=length).contains(&end)
        || step == 0
        || (end - index).signum() == -step.signum()
    {
        let walk = format!(
            "starting index: {index}\n  stopping index: {end}\n  step: {step}\n  length: {length}"
        );
        return Err(Fault::raised(format!("indices are out of range\n  {walk}")));
    }
    Ok(Sequence::Indexed {
        source: args[0].clone(),
        index,
        end,
        step,
    }
    .into())
}

fn to_list(sequence: Rc<Sequence>, world: &World) -> Answer {
    let mut sequence = Rc::unwrap_or_clone(sequence);
    let mut reversed = Value::Null;
    while let Some(first) = sequence.first() {
        world.reserve(reversed.list_length().unwrap_or(0), Pair::BYTES)?;
        reversed = Value::cons(first.single()?, reversed);
        sequence = sequence.rest()?;
    }
    Ok(reversed.pairs().fold(Value::Null, |list, pair| {
        Value::cons(pair.car.clone(), list)
    }))
}

//! Integer division, divisors, bits and random numbers.

use super::operands::{answer, exact_integer, fold, integer, rational, real};
use crate::calculus::Atoms;
use crate::eval::primitives::{Answer, Arity, Row};
use crate::eval::{Fault, Value, World};
use crate::library::MAX_OUTCOMES;
use crate::syntax::number::Number;
use rand::Rng;

pub const ROWS: &[Row] = &[
    Row::binary("quotient", |a, b| answer(integer(a)?.quotient(integer(b)?))),
    Row::binary("remainder", |a, b| {
        answer(integer(a)?.remainder(integer(b)?))
    }),
    Row::binary("modulo", |a, b| answer(integer(a)?.modulo(integer(b)?))),
    Row::binary("quotient/remainder", |a, b| {
        let (a, b) = (integer(a)?, integer(b)?);
        Ok(Value::values_of(&[
            a.quotient(b)?.into(),
            a.remainder(b)?.into(),
        ]))
    }),
    Row::general("gcd", Arity::at_least(0), |args, world| {
        fold(doubting_floats(args, world), rational, 0, Number::gcd)
    }),
    Row::general("lcm", Arity::at_least(0), |args, world| match args {
        [sole] => Ok(rational(sole)?.abs().into()),
        _ => {
            // Racket 8.7 may give a negative multiple of a fraction.
            let has = |atoms: Atoms| args.iter().any(|arg| atoms.contains(arg.atom()));
            if has(Atoms::NEGATIVE_FRACTION)
                || (has(Atoms::POSITIVE_FRACTION) && has(Atoms::NEGATIVE_INTEGER))
            {
                world.mark_unpredictable();
            }
            fold(doubting_floats(args, world), rational, 1, Number::lcm)
        }
    }),
    Row::unary("integer-sqrt", |v| answer(radicand(v)?.integer_sqrt())),
    Row::unary("integer-sqrt/remainder", |v| {
        let root = radicand(v)?.integer_sqrt()?;
        let remainder = radicand(v)?.sub(&root.mul(&root)?)?;
        Ok(Value::values_of(&[root.into(), remainder.into()]))
    }),
    Row::general("bitwise-and", Arity::at_least(0), |args, _| {
        fold(args, exact_integer, -1, |a, b| {
            a.on_integers(b, |a, b| a & b)
        })
    }),
    Row::general("bitwise-ior", Arity::at_least(0), |args, _| {
        fold(args, exact_integer, 0, |a, b| {
            a.on_integers(b, |a, b| a | b)
        })
    }),
    Row::general("bitwise-xor", Arity::at_least(0), |args, _| {
        fold(args, exact_integer, 0, |a, b| {
            a.on_integers(b, |a, b| a ^ b)
        })
    }),
    Row::unary("bitwise-not", |v| answer(exact_integer(v)?.bitwise_not())),
    Row::binary("arithmetic-shift", |a, b| {
        answer(exact_integer(a)?.shift(exact_integer(b)?))
    }),
    Row::binary("bitwise-bit-set?", |a, b| {
        let (bits, index) = (exact_integer(a)?, exact_integer(b)?);
        if index.is_negative() {
            return Err(Fault::raised(format!("invalid bit index {index}")));
        }
        Ok((!bits.shift(&index.neg())?.is_even()).into())
    }),
    Row::unary("integer-length", |v| {
        let n = exact_integer(v)?;
        let bits = if n.is_negative() {
            n.bitwise_not()?.bits()
        } else {
            n.bits()
        };
        Ok((bits as usize).into())
    }),
    Row::general("random", Arity(0, 3), random),
    Row::unary("random-seed", |v| {
        const EXPECTED: &str = "(integer-in 0 2147483647)";
        match v.number_in(Atoms::NATURAL, EXPECTED)? {
            Number::Small(seed) if i32::try_from(*seed).is_ok() => Ok(Value::Void),
            _ => Err(v.violates(EXPECTED)),
        }
    }),
];

/// On floats Racket's `gcd` and `lcm` may round, overflow or fail on the way.
fn doubting_floats<'a>(arguments: &'a [Value], world: &World) -> &'a [Value] {
    if arguments
        .iter()
        .any(|v| matches!(v, Value::Number(Number::Float(_))))
    {
        world.mark_unpredictable();
    }
    arguments
}

/// The types allow any real, so one that is no integer raises.
fn radicand(value: &Value) -> Result<&Number, Fault> {
    Some(real(value)?)
        .filter(|n| n.is_integer())
        .ok_or_else(|| value.violates("integer?"))
}

fn random(arguments: &[Value], world: &World) -> Answer {
    let (start, end) = match arguments {
        [end] => (&Number::ZERO, end),
        [start, end] => (exact_integer(start)?, end),
        // No run makes a generator.
        [_, _, generator] => return Err(generator.is_not("pseudo-random-generator?")),
        _ => {
            return Ok(
                Number::from(world.random(|rng| rng.sample::<f64, _>(rand::distr::Open01))).into(),
            );
        }
    };
    match exact_integer(end)?.sub(start)? {
        Number::Small(outcomes @ 1..=MAX_OUTCOMES) => {
            answer(start.add(&world.random(|rng| rng.random_range(0..outcomes)).into()))
        }
        _ => Err(end.violates(&format!(
            "(integer-in {} {})",
            start.add(&Number::ONE)?,
            start.add(&MAX_OUTCOMES.into())?
        ))),
    }
}

//! Integer division, divisors, bits and random numbers.

use super::operands::{answer, exact_integer, fold, integer, rational, real};
use super::sets::Numbers;
use super::signature::{arrow, binary, closed_over, folded, unary};
use super::transfer::integers::{self as transfer, MAX_OUTCOMES};
use crate::calculus::{Atoms, Type};
use crate::eval::primitives::{Answer, Arity, Row};
use crate::eval::{Fault, Value, World};
use crate::syntax::number::Number;
use rand::Rng;

const BINARY: &str = "(-> Integer Integer Integer)";
const DIVISORS: &str =
    "(case-> (-> Integer * Natural) (-> Exact-Rational * Exact-Rational) (-> Real * Real))";

pub const ROWS: &[Row] = &[
    Row::binary("quotient", BINARY, |a, b| {
        answer(integer(a)?.quotient(integer(b)?))
    })
    .refined(|args| binary(args, Atoms::INTEGER, transfer::quotient)),
    Row::binary("remainder", BINARY, |a, b| {
        answer(integer(a)?.remainder(integer(b)?))
    })
    .refined(|args| binary(args, Atoms::INTEGER, transfer::remainder)),
    Row::binary("modulo", BINARY, |a, b| {
        answer(integer(a)?.modulo(integer(b)?))
    })
    .refined(|args| binary(args, Atoms::INTEGER, transfer::modulo)),
    Row::binary(
        "quotient/remainder",
        "(-> Integer Integer (Values Integer Integer))",
        |a, b| {
            let (a, b) = (integer(a)?, integer(b)?);
            Ok(Value::values_of(&[
                a.quotient(b)?.into(),
                a.remainder(b)?.into(),
            ]))
        },
    )
    .refined(|args| {
        arrow(args, Atoms::INTEGER, |sets| match sets {
            [a, b] => Some([
                a.combine(*b, transfer::quotient),
                a.combine(*b, transfer::remainder),
            ]),
            _ => None,
        })
    }),
    Row::general("gcd", DIVISORS, Arity::at_least(0), |args, world| {
        fold(doubting_floats(args, world), rational, 0, Number::gcd)
    })
    .refined(|args| folded(args, Atoms::REAL, Some(0), transfer::gcd)),
    Row::general(
        "lcm",
        DIVISORS,
        Arity::at_least(0),
        |args, world| match args {
            [sole] => Ok(rational(sole)?.abs().into()),
            _ => fold(doubting_floats(args, world), rational, 1, Number::lcm),
        },
    )
    .refined(|args| match args {
        [_] => unary(args, Atoms::REAL, |a| a.size.into()),
        _ => folded(args, Atoms::REAL, Some(1), transfer::lcm),
    }),
    Row::unary("integer-sqrt", "(-> Real Number)", |v| {
        answer(radicand(v)?.integer_sqrt())
    })
    .refined(|args| unary(args, Atoms::REAL, transfer::integer_sqrt)),
    Row::unary(
        "integer-sqrt/remainder",
        "(-> Real (Values Number Number))",
        |v| {
            let root = radicand(v)?.integer_sqrt()?;
            let remainder = radicand(v)?.sub(&root.mul(&root)?)?;
            Ok(Value::values_of(&[root.into(), remainder.into()]))
        },
    )
    .refined(|args| {
        arrow(args, Atoms::REAL, |sets| match sets {
            [a] => Some([
                a.map(transfer::integer_sqrt),
                a.map(transfer::sqrt_remainder),
            ]),
            _ => None,
        })
    }),
    Row::general(
        "bitwise-and",
        "(case-> (-> Natural Integer * Natural) (-> Integer * Integer))",
        Arity::at_least(0),
        |args, _| {
            fold(args, exact_integer, -1, |a, b| {
                a.on_integers(b, |a, b| a & b)
            })
        },
    )
    .refined(|args| folded(args, Atoms::INTEGER, Some(-1), transfer::and)),
    Row::general(
        "bitwise-ior",
        closed_over!("Byte" "Index" "Natural" "Integer"),
        Arity::at_least(0),
        |args, _| {
            fold(args, exact_integer, 0, |a, b| {
                a.on_integers(b, |a, b| a | b)
            })
        },
    )
    .refined(|args| folded(args, Atoms::INTEGER, Some(0), transfer::or)),
    Row::general(
        "bitwise-xor",
        closed_over!("Byte" "Index" "Natural" "Integer"),
        Arity::at_least(0),
        |args, _| {
            fold(args, exact_integer, 0, |a, b| {
                a.on_integers(b, |a, b| a ^ b)
            })
        },
    )
    .refined(|args| folded(args, Atoms::INTEGER, Some(0), transfer::xor)),
    Row::unary("bitwise-not", "(-> Integer Integer)", |v| {
        answer(exact_integer(v)?.bitwise_not())
    })
    .refined(|args| unary(args, Atoms::INTEGER, transfer::not)),
    Row::binary("arithmetic-shift", BINARY, |a, b| {
        answer(exact_integer(a)?.shift(exact_integer(b)?))
    })
    .refined(|args| binary(args, Atoms::INTEGER, transfer::shift)),
    Row::binary(
        "bitwise-bit-set?",
        "(-> Integer Integer Boolean)",
        |a, b| {
            let (bits, index) = (exact_integer(a)?, exact_integer(b)?);
            if index.is_negative() {
                return Err(Fault::raised(format!("invalid bit index {index}")));
            }
            Ok((!bits.shift(&index.neg())?.is_even()).into())
        },
    ),
    Row::unary("integer-length", "(-> Integer Index)", |v| {
        let n = exact_integer(v)?;
        let bits = if n.is_negative() {
            n.bitwise_not()?.bits()
        } else {
            n.bits()
        };
        Ok((bits as usize).into())
    }),
    Row::general(
        "random",
        "(case-> (-> Float) (-> Integer Nonnegative-Fixnum) (-> Integer Integer Integer))",
        Arity(0, 2),
        random,
    )
    .refined(random_type),
    Row::unary("random-seed", "(-> Positive-Integer Void)", |v| {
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

fn random_type(arguments: &[Type]) -> Option<Type> {
    arrow(arguments, Atoms::INTEGER, |sets| match sets {
        [end] => Some([Numbers::between(0, 0).combine(*end, transfer::drawn)]),
        [start, end] => Some([start.combine(*end, transfer::drawn)]),
        _ => None,
    })
}

//! The four operations, extremes, signs and rounding.

use super::operands::{answer, fold, number, rational, real};
use crate::calculus::Atoms;
use crate::eval::primitives::{Answer, Arity, Row};
use crate::eval::{Fault, Value, World};
use crate::syntax::number::{Number, Rounding};
use std::cmp::Ordering;

macro_rules! rounding {
    ($name:literal, $rounding:ident) => {
        Row::unary($name, |v| answer(real(v)?.round(Rounding::$rounding)))
    };
    (exact $name:literal, $rounding:ident) => {
        Row::unary($name, |v| {
            answer(rational(v)?.round(Rounding::$rounding)?.to_exact())
        })
    };
}

pub const ROWS: &[Row] = &[
    Row::general("+", Arity::at_least(0), |args, _| {
        fold(args, number, 0, Number::add)
    }),
    Row::general("*", Arity::at_least(0), |args, _| {
        fold(args, number, 1, Number::mul)
    }),
    Row::general("-", Arity::at_least(1), |args, _| {
        fold(args, number, 0, Number::sub)
    }),
    Row::general("/", Arity::at_least(1), divide_all),
    Row::unary("add1", |v| answer(number(v)?.add(&Number::ONE))),
    Row::unary("sub1", |v| answer(number(v)?.sub(&Number::ONE))),
    Row::unary("sqr", |v| answer(number(v)?.mul(number(v)?))),
    Row::general("max", Arity::at_least(0), |args, _| {
        extreme(args, Ordering::Greater)
    }),
    Row::general("min", Arity::at_least(0), |args, _| {
        extreme(args, Ordering::Less)
    }),
    Row::unary("abs", |v| Ok(real(v)?.abs().into())),
    Row::unary("magnitude", |v| answer(number(v)?.magnitude())),
    Row::unary("sgn", |v| Ok(real(v)?.sign().into())),
    rounding!("floor", Floor),
    rounding!("ceiling", Ceiling),
    rounding!("truncate", Truncate),
    rounding!("round", TiesToEven),
    rounding!(exact "exact-floor", Floor),
    rounding!(exact "exact-ceiling", Ceiling),
    rounding!(exact "exact-truncate", Truncate),
    rounding!(exact "exact-round", TiesToEven),
    Row::unary("numerator", |v| answer(rational(v)?.numerator())),
    Row::unary("denominator", |v| answer(rational(v)?.denominator())),
];

/// Racket's complex division has cases of its own, and its versions round it differently.
fn divide_all(arguments: &[Value], world: &World) -> Answer {
    let quotient = fold(arguments, number, 1, Number::div)?;
    world.mark_unpredictable_if(quotient.atom() == Atoms::FLOAT_COMPLEX);
    Ok(quotient)
}

pub fn extreme(arguments: &[Value], wanted: Ordering) -> Answer {
    let [first, rest @ ..] = arguments else {
        return Err(Fault::raised(
            "arity mismatch;\n the expected number of arguments does not match the given number\n  \
             expected: at least 1\n  given: 0",
        ));
    };
    let best = rest.iter().try_fold(real(first)?.clone(), |best, next| {
        real(next).map(|next| best.extreme(next, wanted))
    });
    best.map(Value::from)
}

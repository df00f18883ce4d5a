//! Tests of one number, and comparisons.

use super::operands::{Operand, integer, number, real};
use crate::calculus::Atoms;
use crate::eval::Value;
use crate::eval::primitives::{Answer, Arity, Row};
use crate::syntax::number::Number;
use std::cmp::Ordering;

type Relation = fn(Ordering) -> bool;

macro_rules! ordering {
    ($name:literal, $relation:expr) => {
        Row::general($name, Arity::at_least(1), |args, _| {
            chain(args, real, |a, b| a.compare(b).is_some_and($relation))
        })
    };
}

pub const ROWS: &[Row] = &[
    Row::predicate("number?", Atoms::NUMBER),
    Row::predicate("complex?", Atoms::NUMBER),
    Row::predicate("real?", Atoms::REAL),
    Row::predicate("exact-integer?", Atoms::INTEGER),
    Row::predicate("exact-nonnegative-integer?", Atoms::NATURAL),
    Row::predicate("natural?", Atoms::NATURAL),
    Row::predicate("exact-positive-integer?", Atoms::POSITIVE_INTEGER),
    Row::predicate("fixnum?", Atoms::FIXNUM),
    Row::predicate("index?", Atoms::INDEX),
    Row::predicate("byte?", Atoms::BYTE),
    Row::predicate("flonum?", Atoms::FLOAT),
    Row::predicate("double-flonum?", Atoms::FLOAT),
    Row::predicate("inexact-real?", Atoms::FLOAT),
    Row::predicate("single-flonum?", Atoms::NONE),
    Row::unary("rational?", |v| {
        Ok(v.number().is_ok_and(Number::is_rational).into())
    }),
    Row::unary("integer?", |v| is_integer(v, |_| true)),
    Row::unary("positive-integer?", |v| is_integer(v, Ordering::is_gt)),
    Row::unary("negative-integer?", |v| is_integer(v, Ordering::is_lt)),
    Row::unary("nonnegative-integer?", |v| is_integer(v, Ordering::is_ge)),
    Row::unary("nonpositive-integer?", |v| is_integer(v, Ordering::is_le)),
    Row::unary("exact?", |v| Ok(v.number()?.is_exact().into())),
    Row::unary("inexact?", |v| Ok((!v.number()?.is_exact()).into())),
    Row::unary("nan?", |v| {
        Ok(matches!(real(v)?, Number::Float(n) if n.is_nan()).into())
    }),
    Row::unary("infinite?", |v| {
        Ok(matches!(real(v)?, Number::Float(n) if n.is_infinite()).into())
    }),
    Row::unary("even?", |v| Ok(integer(v)?.is_even().into())),
    Row::unary("odd?", |v| Ok((!integer(v)?.is_even()).into())),
    Row::unary("zero?", |v| Ok(v.number()?.is_zero().into())),
    Row::unary("positive?", |v| {
        Ok(has_sign(real(v)?, Ordering::is_gt).into())
    }),
    Row::unary("negative?", |v| Ok(real(v)?.is_negative().into())),
    Row::general("=", Arity::at_least(1), |args, world| {
        // Racket may fail to compare a long integer with a complex number, and the answer of
        // 8.7 can change from run to run.
        let has_long = (args.iter())
            .any(|v| matches!(v, Value::Number(Number::Small(n)) if n.unsigned_abs() >= 1 << 53));
        world.mark_unpredictable_if(args.iter().any(|v| {
            matches!(v, Value::Number(Number::Complex(parts)) if has_long || !parts.0.is_rational())
        }));
        chain(args, number, Number::equals)
    }),
    ordering!("<", Ordering::is_lt),
    ordering!("<=", Ordering::is_le),
    ordering!(">", Ordering::is_gt),
    ordering!(">=", Ordering::is_ge),
];

fn has_sign(number: &Number, sign: Relation) -> bool {
    number.compare(&Number::ZERO).is_some_and(sign)
}

fn is_integer(value: &Value, sign: Relation) -> Answer {
    Ok(value
        .number()
        .is_ok_and(|n| n.is_integer() && has_sign(n, sign))
        .into())
}

/// Racket checks every argument, even after a pair has failed.
pub fn chain(
    arguments: &[Value],
    operand: Operand,
    related: fn(&Number, &Number) -> bool,
) -> Answer {
    let (mut previous, mut holds) = (None, true);
    for argument in arguments {
        let next = operand(argument)?;
        holds &= previous.is_none_or(|previous| related(previous, next));
        previous = Some(next);
    }
    Ok(holds.into())
}

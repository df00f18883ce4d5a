//! Tests of one number, and comparisons.

use super::narrowing::{Relation, comparison, sign_test};
use super::operands::{Operand, integer, number, real};
use crate::calculus::Atoms;
use crate::eval::Value;
use crate::eval::primitives::{Answer, Arity, Row};
use crate::syntax::number::Number;
use std::cmp::Ordering;

macro_rules! ordering {
    ($name:literal, $relation:expr) => {
        Row::general(
            $name,
            "(-> Real Real * Boolean)",
            Arity::at_least(1),
            |args, _| chain(args, real, |a, b| a.compare(b).is_some_and($relation)),
        )
        .refined(|args| comparison(args, Atoms::REAL, $relation))
    };
}

pub const ROWS: &[Row] = &[
    Row::predicate("number?", "(-> Any Boolean : Number)", Atoms::NUMBER),
    Row::predicate("complex?", "(-> Any Boolean : Number)", Atoms::NUMBER),
    Row::predicate("real?", "(-> Any Boolean : Real)", Atoms::REAL),
    Row::predicate(
        "exact-integer?",
        "(-> Any Boolean : Integer)",
        Atoms::INTEGER,
    ),
    Row::predicate(
        "exact-nonnegative-integer?",
        "(-> Any Boolean : Natural)",
        Atoms::NATURAL,
    ),
    Row::predicate("natural?", "(-> Any Boolean : Natural)", Atoms::NATURAL),
    Row::predicate(
        "exact-positive-integer?",
        "(-> Any Boolean : Positive-Integer)",
        Atoms::POSITIVE_INTEGER,
    ),
    Row::predicate("fixnum?", "(-> Any Boolean : Fixnum)", Atoms::FIXNUM),
    Row::predicate("index?", "(-> Any Boolean : Index)", Atoms::INDEX),
    Row::predicate("byte?", "(-> Any Boolean : Byte)", Atoms::BYTE),
    Row::predicate("flonum?", "(-> Any Boolean : Float)", Atoms::FLOAT),
    Row::predicate("double-flonum?", "(-> Any Boolean : Float)", Atoms::FLOAT),
    Row::predicate("inexact-real?", "(-> Any Boolean : Float)", Atoms::FLOAT),
    Row::predicate("single-flonum?", "(-> Any Boolean : Nothing)", Atoms::NONE),
    Row::unary(
        "rational?",
        "(-> Any Boolean : #:+ Real #:- (! Exact-Rational))",
        |v| Ok(v.number().is_ok_and(Number::is_rational).into()),
    ),
    Row::unary(
        "integer?",
        "(-> Any Boolean : #:+ (U Integer Float) #:- (! Integer))",
        |v| is_integer(v, |_| true),
    ),
    Row::unary(
        "positive-integer?",
        "(-> Any Boolean : #:+ (U Positive-Integer Positive-Float) #:- (! Positive-Integer))",
        |v| is_integer(v, Ordering::is_gt),
    ),
    Row::unary(
        "negative-integer?",
        "(-> Any Boolean : #:+ (U Negative-Integer Negative-Float) #:- (! Negative-Integer))",
        |v| is_integer(v, Ordering::is_lt),
    ),
    Row::unary(
        "nonnegative-integer?",
        "(-> Any Boolean : #:+ (U Natural Nonnegative-Float) #:- (! Natural))",
        |v| is_integer(v, Ordering::is_ge),
    ),
    Row::unary(
        "nonpositive-integer?",
        "(-> Any Boolean : #:+ (U Nonpositive-Integer Nonpositive-Float) #:- (! Nonpositive-Integer))",
        |v| is_integer(v, Ordering::is_le),
    ),
    Row::unary("exact?", "(-> Number Boolean : Exact-Number)", |v| {
        Ok(v.number()?.is_exact().into())
    }),
    Row::unary(
        "inexact?",
        "(-> Number Boolean : (U Float Float-Complex))",
        |v| Ok((!v.number()?.is_exact()).into()),
    ),
    Row::unary("nan?", "(-> Real Boolean : Float-Nan)", |v| {
        Ok(matches!(real(v)?, Number::Float(n) if n.is_nan()).into())
    }),
    Row::unary(
        "infinite?",
        "(-> Real Boolean : #:+ (U Positive-Float Negative-Float))",
        |v| Ok(matches!(real(v)?, Number::Float(n) if n.is_infinite()).into()),
    ),
    Row::unary(
        "even?",
        "(-> Integer Boolean : #:+ (! One) #:- (! Zero))",
        |v| Ok(integer(v)?.is_even().into()),
    ),
    Row::unary(
        "odd?",
        "(-> Integer Boolean : #:+ (! Zero) #:- (! One))",
        |v| Ok((!integer(v)?.is_even()).into()),
    ),
    Row::unary("zero?", "(-> Number Boolean)", |v| {
        Ok(v.number()?.is_zero().into())
    })
    .refined(|args| sign_test(args, Atoms::NUMBER, Ordering::is_eq)),
    Row::unary("positive?", "(-> Real Boolean)", |v| {
        Ok(has_sign(real(v)?, Ordering::is_gt).into())
    })
    .refined(|args| sign_test(args, Atoms::REAL, Ordering::is_gt)),
    Row::unary("negative?", "(-> Real Boolean)", |v| {
        Ok(real(v)?.is_negative().into())
    })
    .refined(|args| sign_test(args, Atoms::REAL, Ordering::is_lt)),
    Row::general(
        "=",
        "(-> Number Number * Boolean)",
        Arity::at_least(1),
        |args, world| {
            // Racket may fail to compare a long integer with such a number.
            if args.iter().any(
                |v| matches!(v, Value::Number(Number::Complex(parts)) if !parts.0.is_rational()),
            ) {
                world.mark_unpredictable();
            }
            chain(args, number, Number::equals)
        },
    )
    .refined(|args| comparison(args, Atoms::NUMBER, Ordering::is_eq)),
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
fn chain(arguments: &[Value], operand: Operand, related: fn(&Number, &Number) -> bool) -> Answer {
    let (mut previous, mut holds) = (None, true);
    for argument in arguments {
        let next = operand(argument)?;
        holds &= previous.is_none_or(|previous| related(previous, next));
        previous = Some(next);
    }
    Ok(holds.into())
}

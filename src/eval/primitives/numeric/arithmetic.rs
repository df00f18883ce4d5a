//! The four operations, extremes, signs and rounding.

use super::operands::{answer, fold, number, rational, real};
use super::sets::{Numbers, Range};
use super::signature::{closed_over, folded, parameters, unary};
use super::transfer::arithmetic as transfer;
use crate::calculus::{Atoms, Type};
use crate::eval::primitives::{Answer, Arity, Row};
use crate::eval::{Fault, Value, World};
use crate::syntax::number::{Number, Rounding};
use std::cmp::Ordering;

macro_rules! rounding {
    ($name:literal, $rounding:ident) => {
        Row::unary($name, "(-> Real Real)", |v| {
            answer(real(v)?.round(Rounding::$rounding))
        })
        .refined(|args| {
            unary(args, Atoms::REAL, |a| {
                transfer::round(a, Rounding::$rounding)
            })
        })
    };
    (exact $name:literal, $rounding:ident) => {
        Row::unary($name, "(-> Real Integer)", |v| {
            answer(rational(v)?.round(Rounding::$rounding)?.to_exact())
        })
        .refined(|args| {
            unary(args, Atoms::REAL, |a| {
                transfer::round_exactly(a, Rounding::$rounding)
            })
        })
    };
}

/// Like `car`, `max` may be given an empty list through `apply`, and then raises.
const EXTREME: &str = closed_over!(
    "Positive-Byte" "Byte" "Positive-Index" "Index" "Positive-Fixnum" "Nonnegative-Fixnum" "Fixnum"
    "Positive-Integer" "Natural" "Negative-Integer" "Nonpositive-Integer" "Integer"
    "Positive-Exact-Rational" "Nonnegative-Exact-Rational" "Exact-Rational"
    "Positive-Float" "Nonnegative-Float" "Float" "Nonnegative-Real" "Real"
);

pub const ROWS: &[Row] = &[
    Row::general(
        "+",
        concat!(
            "(case-> (-> Natural * Natural) (-> Integer * Integer)",
            " (-> Nonnegative-Exact-Rational * Nonnegative-Exact-Rational)",
            " (-> Exact-Rational * Exact-Rational)",
            " (-> Nonnegative-Float Nonnegative-Real * Nonnegative-Float) (-> Float Real * Float)",
            " (-> Nonnegative-Real * Nonnegative-Real) (-> Real * Real) (-> Number * Number))"
        ),
        Arity::at_least(0),
        |args, _| fold(args, number, 0, Number::add),
    )
    .refined(|args| folded(args, Atoms::NUMBER, Some(0), transfer::add)),
    Row::general(
        "*",
        concat!(
            "(case-> (-> Positive-Integer * Positive-Integer) (-> Natural * Natural)",
            " (-> Integer * Integer) (-> Positive-Exact-Rational * Positive-Exact-Rational)",
            " (-> Nonnegative-Exact-Rational * Nonnegative-Exact-Rational)",
            " (-> Exact-Rational * Exact-Rational) (-> Float Float * Float)",
            " (-> Nonnegative-Real * Nonnegative-Real) (-> Real * Real) (-> Number * Number))"
        ),
        Arity::at_least(0),
        |args, _| fold(args, number, 1, Number::mul),
    )
    .refined(|args| folded(args, Atoms::NUMBER, Some(1), transfer::multiply)),
    Row::general(
        "-",
        closed_over!(leading "Integer" "Exact-Rational" "Float" "Real" "Number"),
        Arity::at_least(1),
        |args, _| fold(args, number, 0, Number::sub),
    )
    .refined(|args| {
        folded(
            args,
            Atoms::NUMBER,
            args.first().map(|_| 0),
            transfer::subtract,
        )
    }),
    Row::general(
        "/",
        closed_over!(leading "Exact-Rational" "Float" "Real" "Number"),
        Arity::at_least(1),
        divide_all,
    )
    .refined(|args| {
        folded(
            args,
            Atoms::NUMBER,
            args.first().map(|_| 1),
            transfer::divide,
        )
    }),
    Row::unary("add1", "(-> Number Number)", |v| {
        answer(number(v)?.add(&Number::ONE))
    })
    .refined(|args| offset(args, 1)),
    Row::unary("sub1", "(-> Number Number)", |v| {
        answer(number(v)?.sub(&Number::ONE))
    })
    .refined(|args| offset(args, -1)),
    Row::unary("sqr", "(-> Number Number)", |v| {
        answer(number(v)?.mul(number(v)?))
    })
    .refined(|args| unary(args, Atoms::NUMBER, |a| transfer::multiply(a, a))),
    Row::general("max", EXTREME, Arity::at_least(0), |args, _| {
        extreme(args, Ordering::Greater)
    })
    .refined(|args| folded(args, Atoms::REAL, None, transfer::maximum)),
    Row::general("min", EXTREME, Arity::at_least(0), |args, _| {
        extreme(args, Ordering::Less)
    })
    .refined(|args| folded(args, Atoms::REAL, None, transfer::minimum)),
    Row::unary("abs", "(-> Real Nonnegative-Real)", |v| {
        Ok(real(v)?.abs().into())
    })
    .refined(|args| unary(args, Atoms::REAL, transfer::magnitude)),
    Row::unary("magnitude", "(-> Number Nonnegative-Real)", |v| {
        answer(number(v)?.magnitude())
    })
    .refined(|args| unary(args, Atoms::NUMBER, transfer::magnitude)),
    Row::unary("sgn", "(-> Real Real)", |v| Ok(real(v)?.sign().into())).refined(sign),
    rounding!("floor", Floor),
    rounding!("ceiling", Ceiling),
    rounding!("truncate", Truncate),
    rounding!("round", TiesToEven),
    rounding!(exact "exact-floor", Floor),
    rounding!(exact "exact-ceiling", Ceiling),
    rounding!(exact "exact-truncate", Truncate),
    rounding!(exact "exact-round", TiesToEven),
    Row::unary("numerator", "(-> Real Real)", |v| {
        answer(rational(v)?.numerator())
    })
    .refined(|args| unary(args, Atoms::REAL, transfer::numerator)),
    Row::unary("denominator", "(-> Real Positive-Real)", |v| {
        answer(rational(v)?.denominator())
    })
    .refined(|args| unary(args, Atoms::REAL, transfer::denominator)),
];

fn offset(arguments: &[Type], step: i128) -> Option<Type> {
    unary(arguments, Atoms::NUMBER, |a| {
        Numbers::between(step, step).map(|b| transfer::add(a, b))
    })
}

/// Racket's complex division has cases of its own for zeros, infinities and NaN.
fn divide_all(arguments: &[Value], world: &World) -> Answer {
    let quotient = fold(arguments, number, 1, Number::div)?;
    let is_special = |part: &Number| matches!(part, Number::Float(n) if !n.is_normal());
    if let Value::Number(Number::Complex(parts)) = &quotient
        && (is_special(&parts.0) || is_special(&parts.1))
    {
        world.mark_unpredictable();
    }
    Ok(quotient)
}

fn extreme(arguments: &[Value], wanted: Ordering) -> Answer {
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

/// The exact signs are singletons, -1 among them.
fn sign(arguments: &[Type]) -> Option<Type> {
    let parameters = parameters(arguments, Atoms::REAL);
    let [subject] = parameters.as_slice() else {
        return None;
    };
    let signs = Numbers::of_type(subject).map(transfer::sign);
    let exact = signs
        .cells()
        .filter_map(|cell| cell.integers())
        .flat_map(Range::singletons);
    let result = Type::union(exact.chain([Type::base(signs.atoms() & Atoms::FLOAT)]));
    Some(Type::plain_arrow(parameters, result))
}

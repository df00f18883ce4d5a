//! The four operations, extremes, signs and rounding.

use super::arrows::{closed_over, folded, parameters, unary};
use super::sets::{Numbers, Range};
use super::transfer::arithmetic as transfer;
use crate::calculus::{Atoms, Type};
use crate::library::signature::{Signature, typed};
use crate::syntax::number::Rounding;

/// Like `car`, `max` may be given an empty list through `apply`, and then raises.
const EXTREME: &str = closed_over!(
    leading "Positive-Byte" "Byte" "Positive-Index" "Index" "Positive-Fixnum" "Nonnegative-Fixnum" "Fixnum"
    "Positive-Integer" "Natural" "Negative-Integer" "Nonpositive-Integer" "Integer"
    "Positive-Exact-Rational" "Nonnegative-Exact-Rational" "Exact-Rational"
    "Positive-Float" "Nonnegative-Float" "Float" "Nonnegative-Real" "Real"
);

macro_rules! rounding {
    ($name:literal, $rounding:ident) => {
        rounding!($name, "(-> Real Real)", round, $rounding)
    };
    (exact $name:literal, $rounding:ident) => {
        rounding!($name, "(-> Real Integer)", round_exactly, $rounding)
    };
    ($name:literal, $ty:literal, $transfer:ident, $rounding:ident) => {
        typed($name, $ty).refined(|args| {
            unary(args, Atoms::REAL, |a| {
                transfer::$transfer(a, Rounding::$rounding)
            })
        })
    };
}

pub const SIGNATURES: &[Signature] = &[
    typed(
        "+",
        concat!(
            "(case-> (-> Natural * Natural) (-> Integer * Integer)",
            " (-> Nonnegative-Exact-Rational * Nonnegative-Exact-Rational)",
            " (-> Exact-Rational * Exact-Rational)",
            " (-> Nonnegative-Float Nonnegative-Real * Nonnegative-Float) (-> Float Real * Float)",
            " (-> Nonnegative-Real * Nonnegative-Real) (-> Real * Real) (-> Number * Number))"
        ),
    )
    .refined(|args| folded(args, Atoms::NUMBER, Some(0), transfer::add)),
    typed(
        "*",
        concat!(
            "(case-> (-> Positive-Integer * Positive-Integer) (-> Natural * Natural)",
            " (-> Integer * Integer) (-> Positive-Exact-Rational * Positive-Exact-Rational)",
            " (-> Nonnegative-Exact-Rational * Nonnegative-Exact-Rational)",
            " (-> Exact-Rational * Exact-Rational) (-> Float Float * Float)",
            " (-> Nonnegative-Real * Nonnegative-Real) (-> Real * Real) (-> Number * Number))"
        ),
    )
    .refined(|args| folded(args, Atoms::NUMBER, Some(1), transfer::multiply)),
    typed(
        "-",
        closed_over!(leading "Integer" "Exact-Rational" "Float" "Real" "Number"),
    )
    .refined(|args| {
        folded(
            args,
            Atoms::NUMBER,
            args.first().map(|_| 0),
            transfer::subtract,
        )
    }),
    typed(
        "/",
        closed_over!(leading "Exact-Rational" "Float" "Real" "Number"),
    )
    .refined(|args| {
        folded(
            args,
            Atoms::NUMBER,
            args.first().map(|_| 1),
            transfer::divide,
        )
    }),
    typed("add1", "(-> Number Number)").refined(|args| offset(args, 1)),
    typed("sub1", "(-> Number Number)").refined(|args| offset(args, -1)),
    typed("sqr", "(-> Number Number)")
        .refined(|args| unary(args, Atoms::NUMBER, |a| transfer::multiply(a, a))),
    typed("max", EXTREME).refined(|args| folded(args, Atoms::REAL, None, transfer::maximum)),
    typed("min", EXTREME).refined(|args| folded(args, Atoms::REAL, None, transfer::minimum)),
    typed("abs", "(-> Real Nonnegative-Real)")
        .refined(|args| unary(args, Atoms::REAL, transfer::magnitude)),
    typed("magnitude", "(-> Number Nonnegative-Real)")
        .refined(|args| unary(args, Atoms::NUMBER, transfer::magnitude)),
    typed("sgn", "(-> Real Real)").refined(sign),
    rounding!("floor", Floor),
    rounding!("ceiling", Ceiling),
    rounding!("truncate", Truncate),
    rounding!("round", TiesToEven),
    rounding!(exact "exact-floor", Floor),
    rounding!(exact "exact-ceiling", Ceiling),
    rounding!(exact "exact-truncate", Truncate),
    rounding!(exact "exact-round", TiesToEven),
    typed("numerator", "(-> Real Real)")
        .refined(|args| unary(args, Atoms::REAL, transfer::numerator)),
    typed("denominator", "(-> Real Positive-Real)")
        .refined(|args| unary(args, Atoms::REAL, transfer::denominator)),
];

fn offset(arguments: &[Type], step: i128) -> Option<Type> {
    unary(arguments, Atoms::NUMBER, |a| {
        Numbers::between(step, step).map(|b| transfer::add(a, b))
    })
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

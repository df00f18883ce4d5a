//! Roots, powers, logarithms, trigonometry and the parts of complex numbers.

use super::arrows::{binary, unary};
use super::sets::{Cell, Numbers, Size};
use super::transfer::arithmetic::{divide, multiply};
use super::transfer::elementary as transfer;
use crate::calculus::{Atoms, Constant};
use crate::library::signature::{Signature, typed};
use std::f64::consts::PI;

const UNARY: &str = "(-> Number Number)";

pub const SIGNATURES: &[Signature] = &[
    Signature::constant("pi", "Positive-Float", || Constant::Number(PI.into())),
    typed("sqrt", UNARY).refined(|args| unary(args, Atoms::NUMBER, transfer::sqrt)),
    typed("exp", UNARY).refined(|args| unary(args, Atoms::NUMBER, transfer::exp)),
    typed("sin", UNARY).refined(|args| unary(args, Atoms::NUMBER, transfer::sin)),
    typed("cos", UNARY).refined(|args| unary(args, Atoms::NUMBER, transfer::cos)),
    typed("tan", UNARY).refined(|args| unary(args, Atoms::NUMBER, transfer::sin)),
    typed("asin", UNARY).refined(|args| unary(args, Atoms::NUMBER, transfer::asin)),
    typed("acos", UNARY).refined(|args| unary(args, Atoms::NUMBER, transfer::acos)),
    typed("sinh", UNARY).refined(|args| unary(args, Atoms::NUMBER, transfer::sinh)),
    typed("cosh", UNARY).refined(|args| unary(args, Atoms::NUMBER, transfer::cosh)),
    typed("tanh", UNARY).refined(|args| unary(args, Atoms::NUMBER, transfer::sinh)),
    typed("atan", "(case-> (-> Number Number) (-> Real Real Real))").refined(|args| {
        unary(args, Atoms::NUMBER, transfer::sin)
            .or_else(|| binary(args, Atoms::REAL, transfer::atan2))
    }),
    typed(
        "log",
        "(case-> (-> Number Number) (-> Number Number Number))",
    )
    .refined(|args| {
        unary(args, Atoms::NUMBER, transfer::log).or_else(|| {
            binary(args, Atoms::NUMBER, |a, base| {
                transfer::log(a).combine(transfer::log(base), divide)
            })
        })
    }),
    typed("expt", "(-> Number Number Number)")
        .refined(|args| binary(args, Atoms::NUMBER, transfer::expt)),
    typed("degrees->radians", "(-> Real Real)").refined(|args| unary(args, Atoms::REAL, scaled)),
    typed("radians->degrees", "(-> Real Real)").refined(|args| {
        unary(args, Atoms::REAL, |a| {
            if a.is_exact() { scaled(a) } else { a.into() }
        })
    }),
    typed("make-rectangular", "(-> Real Real Number)")
        .refined(|args| binary(args, Atoms::REAL, transfer::rectangular)),
    typed("make-polar", "(-> Real Real Number)")
        .refined(|args| binary(args, Atoms::REAL, transfer::polar)),
    typed("real-part", "(-> Number Real)")
        .refined(|args| unary(args, Atoms::NUMBER, transfer::real_part)),
    typed("imag-part", "(-> Number Real)")
        .refined(|args| unary(args, Atoms::NUMBER, transfer::imaginary_part)),
    typed("angle", "(-> Number Real)").refined(|args| unary(args, Atoms::NUMBER, transfer::angle)),
    typed("conjugate", UNARY).refined(|args| unary(args, Atoms::NUMBER, Numbers::from)),
];

/// The product with a positive finite float, which keeps a float zero.
fn scaled(a: Cell) -> Numbers {
    if a.size == Size::FloatZero {
        a.into()
    } else {
        multiply(
            a,
            Cell {
                size: Size::Float,
                negative: false,
            },
        )
    }
}

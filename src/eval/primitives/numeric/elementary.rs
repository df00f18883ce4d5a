//! Roots, powers, logarithms, trigonometry and the parts of complex numbers.

use super::operands::{answer, number, real};
use super::sets::{Cell, Numbers, Size};
use super::signature::{binary, unary};
use super::transfer::arithmetic::{divide, multiply};
use super::transfer::elementary as transfer;
use crate::calculus::Atoms;
use crate::eval::primitives::{Answer, Arity, Row};
use crate::eval::{Value, World};
use crate::syntax::number::{Computed, Number};
use num::complex::Complex64;
use std::f64::consts::PI;

const UNARY: &str = "(-> Number Number)";

/// A function of one number whose digits are Racket's on the arguments that `$faithful` accepts.
macro_rules! function {
    ($name:literal, $transfer:ident, $faithful:expr, $function:expr) => {
        Row::general($name, UNARY, Arity::exactly(1), |args, world| {
            apply(args, world, $faithful, $function)
        })
        .refined(|args| unary(args, Atoms::NUMBER, transfer::$transfer))
    };
}

pub const ROWS: &[Row] = &[
    Row::constant("pi", "Positive-Float", || Number::from(PI).into()),
    function!("sqrt", sqrt, |n, _| n.is_real(), Number::sqrt),
    function!("exp", exp, |n, _| n.is_real(), Number::exp),
    function!("sin", sin, are_real, |n| Ok(
        n.apply_odd(f64::sin, Complex64::sin)
    )),
    function!("cos", cos, are_real, |n| Ok(n.cos())),
    function!("tan", sin, are_real, |n| Ok(
        n.apply_odd(f64::tan, Complex64::tan)
    )),
    function!("asin", asin, are_real, |n| Ok(n.asin())),
    function!("acos", acos, are_real, |n| Ok(n.acos())),
    function!("sinh", sinh, |_, _| false, |n| Ok(
        n.apply_odd(f64::sinh, Complex64::sinh)
    )),
    function!("cosh", cosh, are_real, Number::cosh),
    function!("tanh", sinh, |_, _| false, |n| Ok(
        n.apply_odd(f64::tanh, Complex64::tanh)
    )),
    Row::general(
        "atan",
        "(case-> (-> Number Number) (-> Real Real Real))",
        Arity(1, 2),
        |args, world| match args {
            [ordinate, abscissa] => {
                let (ordinate, abscissa) = (real(ordinate)?, real(abscissa)?);
                let angle = ordinate.atan2(abscissa)?;
                doubt(world, &angle, !ordinate.is_exact() || !abscissa.is_exact());
                answer(Ok(angle))
            }
            _ => apply(args, world, are_real, Number::atan),
        },
    )
    .refined(|args| {
        unary(args, Atoms::NUMBER, transfer::sin)
            .or_else(|| binary(args, Atoms::REAL, transfer::atan2))
    }),
    Row::general(
        "log",
        "(case-> (-> Number Number) (-> Number Number Number))",
        Arity(1, 2),
        |args, world| match args.split_at(1) {
            (_, []) => apply(args, world, |n, _| n.is_real(), Number::log),
            (argument, base) => {
                let log = |operand| apply(operand, world, are_real, Number::log);
                answer(number(&log(argument)?)?.div(number(&log(base)?)?))
            }
        },
    )
    .refined(|args| {
        unary(args, Atoms::NUMBER, transfer::log).or_else(|| {
            binary(args, Atoms::NUMBER, |a, base| {
                transfer::log(a).combine(transfer::log(base), divide)
            })
        })
    }),
    Row::general(
        "expt",
        "(-> Number Number Number)",
        Arity::exactly(2),
        |args, world| {
            let (base, power) = (number(&args[0])?, number(&args[1])?);
            let result = base.expt(power)?;
            doubt(
                world,
                &result,
                result.is_real() && base.fits_float() && power.fits_float(),
            );
            answer(Ok(result))
        },
    )
    .refined(|args| binary(args, Atoms::NUMBER, transfer::expt)),
    Row::unary("degrees->radians", "(-> Real Real)", |v| {
        answer(real(v)?.mul(&(PI / 180.0).into()))
    })
    .refined(|args| unary(args, Atoms::REAL, scaled)),
    Row::unary("radians->degrees", "(-> Real Real)", |v| {
        answer(real(v)?.mul(&(180.0 / PI).into()))
    })
    .refined(|args| {
        unary(args, Atoms::REAL, |a| {
            if a.is_exact() { scaled(a) } else { a.into() }
        })
    }),
    Row::binary("make-rectangular", "(-> Real Real Number)", |a, b| {
        Ok(Number::rectangular(real(a)?.clone(), real(b)?.clone()).into())
    })
    .refined(|args| binary(args, Atoms::REAL, transfer::rectangular)),
    Row::binary("make-polar", "(-> Real Real Number)", |a, b| {
        answer(Number::polar(real(a)?, real(b)?))
    })
    .refined(|args| binary(args, Atoms::REAL, transfer::polar)),
    Row::unary("real-part", "(-> Number Real)", |v| {
        Ok(v.number()?.parts().0.clone().into())
    })
    .refined(|args| unary(args, Atoms::NUMBER, transfer::real_part)),
    Row::unary("imag-part", "(-> Number Real)", |v| {
        Ok(v.number()?.parts().1.clone().into())
    })
    .refined(|args| unary(args, Atoms::NUMBER, transfer::imaginary_part)),
    Row::unary("angle", "(-> Number Real)", |v| answer(number(v)?.angle()))
        .refined(|args| unary(args, Atoms::NUMBER, transfer::angle)),
    Row::unary("conjugate", UNARY, |v| {
        let (real, imaginary) = number(v)?.parts();
        Ok(Number::rectangular(real.clone(), imaginary.neg()).into())
    })
    .refined(|args| unary(args, Atoms::NUMBER, Numbers::from)),
];

fn are_real(argument: &Number, result: &Number) -> bool {
    argument.is_real() && result.is_real()
}

fn apply(
    arguments: &[Value],
    world: &World,
    faithful: fn(&Number, &Number) -> bool,
    function: fn(&Number) -> Computed,
) -> Answer {
    let argument = number(&arguments[0])?;
    let result = function(argument)?;
    doubt(
        world,
        &result,
        argument.fits_float() && faithful(argument, &result),
    );
    answer(Ok(result))
}

/// Racket does not say by which formula it computes, so a last digit may differ.
fn doubt(world: &World, result: &Number, faithful: bool) {
    if !faithful && !result.is_exact() {
        world.mark_unpredictable();
    }
}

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

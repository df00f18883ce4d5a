//! Roots, powers, logarithms, trigonometry and the parts of complex numbers.

use super::operands::{answer, number, real};
use crate::calculus::Atoms;
use crate::eval::primitives::{Answer, Arity, Row};
use crate::eval::{Value, World};
use crate::syntax::number::{Computed, Number};
use num::complex::Complex64;
use std::f64::consts::PI;

/// A function of one number whose digits are Racket's on the arguments that `$faithful` accepts.
macro_rules! function {
    ($name:literal, $faithful:expr, $function:expr) => {
        Row::general($name, Arity::exactly(1), |args, world| {
            apply(args, world, $faithful, $function)
        })
    };
}

pub const ROWS: &[Row] = &[
    function!("sqrt", |n, _| n.is_real(), Number::sqrt),
    function!("exp", |n, _| n.is_real(), Number::exp),
    function!("sin", are_real, |n| Ok(
        n.apply_odd(f64::sin, Complex64::sin)
    )),
    function!("cos", are_real, |n| Ok(n.cos())),
    function!("tan", are_real, |n| Ok(
        n.apply_odd(f64::tan, Complex64::tan)
    )),
    function!("asin", are_real, |n| Ok(n.asin())),
    function!("acos", are_real, |n| Ok(n.acos())),
    function!("sinh", |_, _| false, |n| Ok(
        n.apply_odd(f64::sinh, Complex64::sinh)
    )),
    function!("cosh", are_real, Number::cosh),
    function!("tanh", |_, _| false, |n| Ok(
        n.apply_odd(f64::tanh, Complex64::tanh)
    )),
    Row::general("atan", Arity(1, 2), |args, world| match args {
        [ordinate, abscissa] => {
            let (ordinate, abscissa) = (real(ordinate)?, real(abscissa)?);
            let angle = ordinate.atan2(abscissa)?;
            doubt(world, &angle, !ordinate.is_exact() || !abscissa.is_exact());
            answer(Ok(angle))
        }
        _ => apply(args, world, are_real, Number::atan),
    }),
    Row::general("log", Arity(1, 2), |args, world| match args.split_at(1) {
        (_, []) => apply(args, world, |n, _| n.is_real(), Number::log),
        (argument, base) => {
            let log = |operand| apply(operand, world, are_real, Number::log);
            answer(number(&log(argument)?)?.div(number(&log(base)?)?))
        }
    }),
    Row::general("expt", Arity::exactly(2), |args, world| {
        let (base, power) = (number(&args[0])?, number(&args[1])?);
        let result = base.expt(power)?;
        // Racket 8.18 refuses such a power of `+i`, which 8.7 computes.
        world.mark_unpredictable_if(!base.is_real() && !Atoms::FIXNUM.contains(args[1].atom()));
        doubt(
            world,
            &result,
            result.is_real() && base.fits_float() && power.fits_float(),
        );
        answer(Ok(result))
    }),
    Row::unary("degrees->radians", |v| {
        answer(real(v)?.mul(&(PI / 180.0).into()))
    }),
    Row::unary("radians->degrees", |v| {
        answer(real(v)?.mul(&(180.0 / PI).into()))
    }),
    Row::binary("make-rectangular", |a, b| {
        Ok(Number::rectangular(real(a)?.clone(), real(b)?.clone()).into())
    }),
    Row::binary("make-polar", |a, b| {
        answer(Number::polar(real(a)?, real(b)?))
    }),
    Row::unary("real-part", |v| Ok(v.number()?.parts().0.clone().into())),
    Row::unary("imag-part", |v| Ok(v.number()?.parts().1.clone().into())),
    Row::unary("angle", |v| answer(number(v)?.angle())),
    Row::unary("conjugate", |v| {
        let (real, imaginary) = number(v)?.parts();
        Ok(Number::rectangular(real.clone(), imaginary.neg()).into())
    }),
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

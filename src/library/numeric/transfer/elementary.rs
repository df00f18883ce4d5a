//! Roots, powers, logarithms, trigonometry and the parts of complex numbers.

use super::super::sets::Size::{
    ExactComplex, Float, FloatComplex, FloatZero, Fraction, Nan, Whole, Zero,
};
use super::super::sets::{Cell, Numbers, UNBOUNDED};
use super::arithmetic::inexact;
use super::{ONE, WHOLE, floats, positive_rationals, rounded};
use crate::calculus::Atoms;

pub fn sqrt(a: Cell) -> Numbers {
    match a.size {
        Zero | FloatZero | Nan | FloatComplex => a.into(),
        ExactComplex => ExactComplex | FloatComplex,
        _ if a.negative => FloatComplex | Numbers::from(ExactComplex).when(a.is_exact()),
        ONE | Float => a.into(),
        Whole(range) => Float | Numbers::between(1, range.high),
        Fraction => Fraction | rounded() | Nan,
    }
}

pub fn exp(a: Cell) -> Numbers {
    match a.size {
        Zero => ONE.into(),
        Nan => Nan.into(),
        ExactComplex | FloatComplex => FloatComplex.into(),
        Whole(_) | Fraction | Float if a.negative => rounded(),
        _ => Float.into(),
    }
}

pub fn log(a: Cell) -> Numbers {
    match a.size {
        Zero => Numbers::NONE,
        Nan => Nan.into(),
        FloatZero => -Numbers::from(Float),
        _ if a.negative || !a.is_real() => FloatComplex.into(),
        Whole(range) => {
            Numbers::from(Zero).when(range.low == 1) | Numbers::from(Float).when(range.high > 1)
        }
        _ => floats(),
    }
}

pub fn expt(base: Cell, power: Cell) -> Numbers {
    match (base.size, power.size) {
        (_, Zero) => ONE.into(),
        // Any power of an exact 1 is exact.
        (Whole(range), _) if range.low == 1 && !base.negative => {
            let larger = Numbers::between(2, range.high).when(range.high > 1);
            ONE | larger.map(|base| expt(base, power))
        }
        (Zero, FloatZero) => Float.into(),
        (Zero, Nan) => Nan.into(),
        (Zero, _) => Zero.into(),
        (ExactComplex, Whole(_)) => Atoms::EXACT_NUMBER.into(),
        (FloatComplex, _) => FloatComplex | floats().when(!power.is_exact() && power.is_real()),
        _ if !base.is_real() || !power.is_real() => Atoms::NUMBER.into(),
        (_, Whole(count)) => {
            let size = match base.size {
                Whole(range) if !power.negative => Numbers::between(range.low, UNBOUNDED),
                Whole(_) | Fraction => positive_rationals(),
                Nan => Nan.into(),
                _ => rounded(),
            };
            let even = count.low == count.high && count.low % 2 == 0;
            size | (-size).when(base.negative && !even)
        }
        // A power of 1/2 is a square root, which may be exact.
        _ => {
            let root = sqrt(base).when(power.size == Fraction && !power.negative);
            let signed = match base.size {
                _ if !base.negative => Numbers::NONE,
                FloatZero => floats(),
                _ => floats() | FloatComplex,
            };
            root | signed | rounded() | Nan
        }
    }
}

/// A function of which nothing is known but that it keeps reals real.
fn float_valued(a: Cell) -> Numbers {
    if a.is_real() {
        floats()
    } else {
        FloatComplex.into()
    }
}

/// Also the tangent and its inverse.
pub fn sin(a: Cell) -> Numbers {
    if a.size == Zero {
        Zero.into()
    } else {
        float_valued(a)
    }
}

pub fn cos(a: Cell) -> Numbers {
    if a.size == Zero {
        ONE.into()
    } else {
        float_valued(a)
    }
}

fn beyond_one(a: Cell) -> Numbers {
    Numbers::from(FloatComplex).when(!matches!(a.size, Zero | ONE | FloatZero | Nan))
}

pub fn asin(a: Cell) -> Numbers {
    sin(a) | beyond_one(a)
}

pub fn acos(a: Cell) -> Numbers {
    match a.integers() {
        Some(range) if range.low > 0 => Numbers::from(Zero).when(range.low == 1) | beyond_one(a),
        _ => float_valued(a) | beyond_one(a),
    }
}

/// Also the hyperbolic tangent.
pub fn sinh(a: Cell) -> Numbers {
    if a.size == Zero {
        Zero.into()
    } else {
        inexact(a)
    }
}

pub fn cosh(a: Cell) -> Numbers {
    match a.size {
        Nan => Nan.into(),
        _ if a.is_real() => Float.into(),
        _ => FloatComplex.into(),
    }
}

pub fn angle(a: Cell) -> Numbers {
    match a.size {
        Zero => Numbers::NONE,
        Nan => Nan.into(),
        ExactComplex | FloatComplex => floats(),
        _ if a.negative => Float.into(),
        _ => Zero.into(),
    }
}

pub fn atan2(ordinate: Cell, abscissa: Cell) -> Numbers {
    if ordinate.size == Zero {
        angle(abscissa)
    } else {
        floats()
    }
}

pub fn real_part(a: Cell) -> Numbers {
    match a.size {
        ExactComplex => Atoms::EXACT_RATIONAL.into(),
        FloatComplex => floats(),
        _ => a.into(),
    }
}

pub fn imaginary_part(a: Cell) -> Numbers {
    match a.size {
        ExactComplex => (WHOLE | Fraction).with_either_sign(),
        FloatComplex => floats(),
        _ => Zero.into(),
    }
}

pub fn rectangular(real: Cell, imaginary: Cell) -> Numbers {
    match imaginary.size {
        Zero => real.into(),
        _ if real.is_exact() && imaginary.is_exact() => ExactComplex.into(),
        _ => FloatComplex.into(),
    }
}

pub fn polar(magnitude: Cell, angle: Cell) -> Numbers {
    if magnitude.size == Zero || angle.size == Zero {
        magnitude.into()
    } else {
        FloatComplex.into()
    }
}

//! The four operations, extremes, rounding and changes of exactness.

use super::super::sets::Size::{
    ExactComplex, Float, FloatComplex, FloatZero, Fraction, Nan, Whole, Zero,
};
use super::super::sets::{Cell, Numbers, UNBOUNDED};
use super::{ONE, WHOLE, floats, positive_rationals, rounded};
use crate::calculus::Atoms;
use crate::syntax::number::Rounding;

pub fn add(a: Cell, b: Cell) -> Numbers {
    if let (Some(a), Some(b)) = (a.integers(), b.integers()) {
        return Numbers::between(a.low + b.low, a.high + b.high);
    }
    let exact = match (a.size, b.size) {
        (Zero, _) => return b.into(),
        (_, Zero) => return a.into(),
        _ if !a.is_real() || !b.is_real() => {
            return complex(a, b) | Numbers::from(Zero).when(a.is_exact() && b.is_exact());
        }
        (Fraction, Fraction) => positive_rationals(),
        _ if a.is_exact() && b.is_exact() => Fraction.into(),
        _ => return inexact(a).combine(inexact(b), add_floats),
    };
    if a.negative == b.negative {
        exact.negated_if(a.negative)
    } else {
        exact.with_either_sign() | Numbers::from(Zero).when(a.size == b.size)
    }
}

fn add_floats(a: Cell, b: Cell) -> Numbers {
    match (a.size, b.size) {
        (Nan, _) | (_, Nan) => Nan.into(),
        (FloatZero, FloatZero) => Numbers::from(FloatZero).negated_if(a.negative && b.negative),
        (FloatZero, _) => b.into(),
        (_, FloatZero) => a.into(),
        _ if a.negative == b.negative => a.into(),
        _ => floats(),
    }
}

pub fn subtract(a: Cell, b: Cell) -> Numbers {
    (-Numbers::from(b)).map(|b| add(a, b))
}

/// The nonzero results of an operation on two nonzero numbers, not both real.
fn complex(a: Cell, b: Cell) -> Numbers {
    if !a.is_exact() || !b.is_exact() {
        FloatComplex.into()
    } else {
        ExactComplex
            | positive_rationals()
                .with_either_sign()
                .when(a.size == b.size)
    }
}

pub fn multiply(a: Cell, b: Cell) -> Numbers {
    let size = match (a.size, b.size) {
        (Zero, _) | (_, Zero) => Zero.into(),
        _ if !a.is_real() || !b.is_real() => complex(a, b),
        (ONE, size) | (size, ONE) => size.into(),
        (Whole(a), Whole(b)) => Numbers::between(a.low * b.low, a.high.saturating_mul(b.high)),
        _ if a.is_exact() && b.is_exact() => positive_rationals(),
        (Nan, _) | (_, Nan) => Nan.into(),
        (FloatZero, Float) | (Float, FloatZero) => FloatZero | Nan,
        (FloatZero, _) | (_, FloatZero) => FloatZero.into(),
        (Whole(_), _) | (_, Whole(_)) => Float.into(),
        _ => rounded(),
    };
    size.negated_if(a.negative != b.negative)
}

pub fn divide(a: Cell, b: Cell) -> Numbers {
    let size = match (a.size, b.size) {
        (_, Zero) => Numbers::NONE,
        (Zero, _) => Zero.into(),
        _ if !a.is_real() || !b.is_real() => complex(a, b),
        (size, ONE) => size.into(),
        (ONE, Whole(_)) => ONE | Fraction,
        _ if a.is_exact() && b.is_exact() => positive_rationals(),
        (Nan, _) | (_, Nan) | (FloatZero, FloatZero) => Nan.into(),
        (FloatZero, _) => FloatZero.into(),
        (_, FloatZero) => Float.into(),
        (Float, Float) => rounded() | Nan,
        _ => rounded(),
    };
    size.negated_if(a.negative != b.negative)
}

pub fn maximum(a: Cell, b: Cell) -> Numbers {
    if let (Some(a), Some(b)) = (a.integers(), b.integers()) {
        return Numbers::between(a.low.max(b.low), a.high.max(b.high));
    }
    if a.is_exact() != b.is_exact() {
        return inexact(a).combine(inexact(b), maximum);
    }
    let sign = |cell: Cell| match cell.size {
        Zero | FloatZero => 0,
        Nan => 2,
        _ if cell.negative => -1,
        _ => 1,
    };
    Numbers::from(a).when(sign(a) >= sign(b)) | Numbers::from(b).when(sign(b) >= sign(a))
}

pub fn minimum(a: Cell, b: Cell) -> Numbers {
    // Exact zero has no sign to flip, so it becomes a float first.
    if a.is_exact() != b.is_exact() {
        return inexact(a).combine(inexact(b), minimum);
    }
    -(-Numbers::from(a)).combine(-Numbers::from(b), maximum)
}

pub fn magnitude(a: Cell) -> Numbers {
    match a.size {
        ExactComplex => positive_rationals() | rounded() | Nan,
        FloatComplex => rounded() | Nan,
        size => size.into(),
    }
}

pub fn sign(a: Cell) -> Numbers {
    match a.size {
        Whole(_) | Fraction => Numbers::from(ONE).negated_if(a.negative),
        _ => a.into(),
    }
}

pub fn inexact(a: Cell) -> Numbers {
    let size = match a.size {
        Zero => FloatZero.into(),
        Whole(_) => Float.into(),
        Fraction => rounded(),
        ExactComplex => FloatComplex.into(),
        size => size.into(),
    };
    size.negated_if(a.negative)
}

pub fn exact(a: Cell) -> Numbers {
    match a.size {
        FloatZero => Zero.into(),
        Float => positive_rationals().negated_if(a.negative),
        Nan => Numbers::NONE,
        FloatComplex => Atoms::EXACT_NUMBER.into(),
        _ => a.into(),
    }
}

pub fn round(a: Cell, rounding: Rounding) -> Numbers {
    let outwards = rounding
        == if a.negative {
            Rounding::Floor
        } else {
            Rounding::Ceiling
        };
    let size = match a.size {
        Fraction => WHOLE | Numbers::from(Zero).when(!outwards),
        Float => Float | Numbers::from(FloatZero).when(!outwards),
        size => size.into(),
    };
    size.negated_if(a.negative)
}

pub fn round_exactly(a: Cell, rounding: Rounding) -> Numbers {
    exact(a).map(|a| round(a, rounding))
}

pub fn numerator(a: Cell) -> Numbers {
    match a.size {
        Fraction => Numbers::from(WHOLE).negated_if(a.negative),
        _ => a.into(),
    }
}

pub fn denominator(a: Cell) -> Numbers {
    match a.size {
        Zero | Whole(_) => ONE.into(),
        Fraction => Numbers::between(2, UNBOUNDED),
        _ => Float.into(),
    }
}

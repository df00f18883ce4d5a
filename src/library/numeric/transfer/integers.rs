//! Integer division, divisors and bits.

use super::super::sets::Size::{ExactComplex, Float, FloatComplex, Fraction, Nan, Whole, Zero};
use super::super::sets::{Cell, Numbers, Range, UNBOUNDED};
use super::arithmetic::add;
use super::{floats, positive_rationals, rounded};

/// The most outcomes that Racket's random generator can choose among.
pub const MAX_OUTCOMES: i64 = 4_294_967_087;

/// A division's results, given those for two magnitudes.
fn division(a: Cell, b: Cell, on_wholes: impl Fn(Range, Range) -> Numbers) -> Numbers {
    match (a.size, b.size) {
        (Whole(a), Whole(b)) => on_wholes(a, b),
        _ => Numbers::from(Zero).when(b.size != Zero),
    }
}

pub fn quotient(a: Cell, b: Cell) -> Numbers {
    division(a, b, |a, b| {
        Numbers::between(a.low / b.high, a.high / b.low)
    })
    .negated_if(a.negative != b.negative)
}

pub fn remainder(a: Cell, b: Cell) -> Numbers {
    division(a, b, |a, b| Numbers::between(0, a.high.min(b.high - 1))).negated_if(a.negative)
}

pub fn modulo(a: Cell, b: Cell) -> Numbers {
    if a.negative == b.negative {
        return remainder(a, b);
    }
    division(a, b, |_, b| Numbers::between(0, b.high - 1)).negated_if(b.negative)
}

pub fn gcd(a: Cell, b: Cell) -> Numbers {
    match (a.size, b.size) {
        (Nan, _) | (_, Nan) => Numbers::NONE,
        (Zero, size) | (size, Zero) => size.into(),
        (Whole(a), Whole(b)) => Numbers::between(1, a.high.min(b.high)),
        _ if a.is_exact() && b.is_exact() => positive_rationals(),
        _ => rounded() | Nan,
    }
}

pub fn lcm(a: Cell, b: Cell) -> Numbers {
    match (a.size, b.size) {
        (Whole(a), Whole(b)) => Numbers::between(a.low.max(b.low), a.high.saturating_mul(b.high)),
        (Nan, _) | (_, Nan) => Numbers::NONE,
        (Zero, _) | (_, Zero) if a.is_exact() && b.is_exact() => Zero.into(),
        // Racket 8.7 keeps the product's sign unless both are integers, and 8.18 drops it.
        _ if a.is_exact() && b.is_exact() => {
            positive_rationals() | positive_rationals().negated_if(a.negative != b.negative)
        }
        (Zero, _) | (_, Zero) => Zero | rounded().with_either_sign() | Nan,
        _ => floats(),
    }
}

pub fn integer_sqrt(a: Cell) -> Numbers {
    match a.size {
        Fraction | Nan => Numbers::NONE,
        Whole(_) if a.negative => ExactComplex.into(),
        Whole(range) => Numbers::between(range.low.isqrt(), range.high.isqrt()),
        Float if a.negative => FloatComplex.into(),
        _ => a.into(),
    }
}

/// What is left of `a` after the square of its `integer_sqrt`.
pub fn sqrt_remainder(a: Cell) -> Numbers {
    match a.size {
        Whole(range) => Numbers::between(0, range.high - 1).negated_if(a.negative),
        Zero | Fraction => Zero.into(),
        Float if a.negative => FloatComplex.into(),
        // The square of a large root is rounded, and may pass the number.
        Float => floats(),
        _ => a.into(),
    }
}

pub fn not(a: Cell) -> Numbers {
    a.integers()
        .map_or(Numbers::NONE, |a| Numbers::between(!a.high, !a.low))
}

/// The greatest number with no more bits, apart from the sign, than those of the ranges.
fn all_bits(a: Range, b: Range) -> i128 {
    let widest = a.high.max(b.high).max(!a.low).max(!b.low);
    i128::MAX >> (widest.leading_zeros() - 1)
}

fn on_ranges(a: Cell, b: Cell, transfer: impl Fn(Range, Range) -> Numbers) -> Numbers {
    a.integers()
        .zip(b.integers())
        .map_or(Numbers::NONE, |(a, b)| transfer(a, b))
}

pub fn and(a: Cell, b: Cell) -> Numbers {
    on_ranges(a, b, |x, y| match (a.negative, b.negative) {
        (false, false) => Numbers::between(0, x.high.min(y.high)),
        (true, true) => Numbers::between(!all_bits(x, y), x.high.min(y.high)),
        _ => Numbers::between(0, x.high.max(y.high)),
    })
}

pub fn or(a: Cell, b: Cell) -> Numbers {
    not(a).combine(not(b), and).map(not)
}

pub fn xor(a: Cell, b: Cell) -> Numbers {
    if a.size == Zero || b.size == Zero {
        return add(a, b);
    }
    let differences = on_ranges(a, b, |a, b| {
        Numbers::between(
            0,
            if a == b && a.low == a.high {
                0
            } else {
                all_bits(a, b)
            },
        )
    });
    if a.negative == b.negative {
        differences
    } else {
        differences.map(not)
    }
}

pub fn shift(a: Cell, amount: Cell) -> Numbers {
    let size = match (a.size, amount.size) {
        // Shifting right rounds down, so a negative number stays negative.
        (Whole(size), Whole(_)) if amount.negative => {
            Numbers::between(a.negative.into(), size.high)
        }
        (Whole(size), Whole(amount)) => {
            let factor = if amount.high < 64 {
                1 << amount.high
            } else {
                UNBOUNDED
            };
            Numbers::between(size.low, size.high.saturating_mul(factor))
        }
        (size, _) => size.into(),
    };
    size.negated_if(a.negative)
}

/// The integers from one of `start` up to, but without, one of `end`.
pub fn drawn(start: Cell, end: Cell) -> Numbers {
    on_ranges(start, end, |start, end| {
        let last = end.high.min(start.high + i128::from(MAX_OUTCOMES)) - 1;
        Numbers::between(start.low, last).when(start.low <= last)
    })
}

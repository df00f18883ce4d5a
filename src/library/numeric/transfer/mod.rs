//! Transfer functions: from the cells of an operation's arguments to a set that holds
//! every result. Arguments on which the operation raises contribute nothing.

pub mod arithmetic;
pub mod elementary;
pub mod integers;

use super::sets::{Numbers, Range, Size, UNBOUNDED};

const WHOLE: Size = Size::Whole(Range {
    low: 1,
    high: UNBOUNDED,
});
const ONE: Size = Size::Whole(Range::ONE);

fn positive_rationals() -> Numbers {
    WHOLE | Size::Fraction
}

/// What a positive number may round to: it can underflow.
fn rounded() -> Numbers {
    Size::Float | Size::FloatZero
}

fn floats() -> Numbers {
    crate::calculus::Atoms::FLOAT.into()
}

//! The behaviours of the numeric primitives.

mod arithmetic;
mod conversions;
mod elementary;
mod integers;
mod operands;
mod predicates;
#[cfg(test)]
mod tests;

use super::Row;

pub(super) const GROUPS: &[&[Row]] = &[
    predicates::ROWS,
    arithmetic::ROWS,
    integers::ROWS,
    elementary::ROWS,
    conversions::ROWS,
];

//! The behaviours of the numeric primitives.

mod arithmetic;
mod conversions;
mod elementary;
mod integers;
mod machine;
mod operands;
mod predicates;
#[cfg(test)]
mod tests;

pub(super) use machine::flonum;

use super::Row;

pub(super) const GROUPS: &[&[Row]] = &[
    predicates::ROWS,
    arithmetic::ROWS,
    integers::ROWS,
    elementary::ROWS,
    conversions::ROWS,
    machine::ROWS,
];

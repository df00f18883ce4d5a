//! The numeric primitives. Each row's declared type is short; its precision comes from a
//! refinement, which runs the operation on sets of numbers instead of on numbers.

mod arithmetic;
mod conversions;
mod elementary;
mod integers;
mod narrowing;
mod operands;
mod predicates;
mod sets;
mod signature;
#[cfg(test)]
mod tests;
mod transfer;

use super::Row;

pub(super) const GROUPS: &[&[Row]] = &[
    predicates::ROWS,
    arithmetic::ROWS,
    integers::ROWS,
    elementary::ROWS,
    conversions::ROWS,
];

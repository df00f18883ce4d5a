//! The numeric primitives. Each declared type is short; its precision comes from a
//! refinement, which runs the operation on sets of numbers instead of on numbers.

mod arithmetic;
mod arrows;
mod conversions;
mod elementary;
mod integers;
mod machine;
mod narrowing;
mod predicates;
mod sets;
#[cfg(test)]
mod tests;
mod transfer;

pub use transfer::integers::MAX_OUTCOMES;

use super::signature::Signature;

pub const GROUPS: &[&[Signature]] = &[
    predicates::SIGNATURES,
    arithmetic::SIGNATURES,
    integers::SIGNATURES,
    elementary::SIGNATURES,
    conversions::SIGNATURES,
    machine::SIGNATURES,
];

//! Setting lamtr's verdict on a program beside Typed Racket's, and saying who is
//! wrong. Nothing is held against either on the fast oracle's word alone.

mod baseline;
#[cfg(test)]
mod benchmark;
mod cache;
mod class;
mod comparison;
mod judge;
mod opinion;
mod optimizer;
mod runs;
mod stability;
#[cfg(test)]
mod suite_tests;
#[cfg(test)]
mod tests;

pub use baseline::{Baseline, BaselineError, Record};
pub use cache::Cache;
pub use class::{Cause, Class, Finding, classify};
pub use comparison::Comparison;
pub use judge::{Judge, Method};
pub use opinion::Opinion;
pub use optimizer::differ;
pub use runs::RunResult;

//! Setting lamtr's verdict on a program beside Typed Racket's, and saying who is
//! wrong. Nothing is held against either on the fast oracle's word alone.

mod baseline;
mod cache;
mod class;
mod judge;
mod opinion;
mod runs;
#[cfg(test)]
mod suite_tests;
#[cfg(test)]
mod tests;

pub use baseline::{Baseline, BaselineError, Record};
pub use cache::Cache;
pub use class::{Cause, Class, Finding, classify};
pub use judge::{Comparison, Judge, Method};
pub use opinion::Opinion;
pub use runs::RunResult;

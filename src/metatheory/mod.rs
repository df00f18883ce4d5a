//! The paper's metatheory as running tests; see docs/internals/metatheory.md.
//!
//! `model` holds the logical relations and knows nothing of the checker.
//! `generate` makes types, contexts and well-typed terms. `properties` states
//! each theorem over the two, and `runner` tries one on many cases.

mod build;
mod generate;
mod model;
mod properties;
mod runner;
mod tests;
mod universe;

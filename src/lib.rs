//! An independent, sound second opinion on Typed Racket.

mod diagnostic;
mod stack;

mod number;
mod reader;

mod calculus;
mod eval;
mod surface;

mod check;
mod kernel;

mod analysis;
mod explain;

mod oracle;

mod compare;
mod report;

mod fuzz;

mod cli;

#[doc(hidden)]
pub use cli::main;

#[cfg(fuzzing)]
pub use reader::{Source, layout, read_datums, read_module};

//! Tests of the built binary. One crate, so that they link once.

mod cli;
mod explain;
mod fuzz;
mod compare;
mod overview;
mod report;
mod syntax;
mod testsuite;

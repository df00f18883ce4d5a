//! Tests of the built binary. One crate, so that they link once.

mod cli;
mod explain;
mod compare;
mod overview;
mod syntax;
mod testsuite;

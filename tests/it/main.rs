//! Tests of the built binary. One crate, so that they link once.

mod cli;
mod compare;
mod overview;
mod testsuite;

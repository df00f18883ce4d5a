//! Tests of the built binary. One crate, so that they link once.

mod audit;
mod cli;
mod compare;
mod expand;
mod explain;
mod fuzz;
mod layers;
mod manual;
mod overview;
mod packages;
mod proof;
mod report;
mod syntax;
mod testsuite;

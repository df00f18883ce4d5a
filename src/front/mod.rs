//! The ways from a module to the core calculus.

pub mod builtin;
pub mod expanded;

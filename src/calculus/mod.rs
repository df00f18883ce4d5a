//! The calculus module.

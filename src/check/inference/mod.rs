//! Local type inference: which of a function's types to use at a call, and at
//! which type arguments.
//!
//! Nothing here is trusted. It proposes types, and subtyping checks them.

mod arguments;
mod bounds;
mod overloads;
mod views;
mod widening;

pub use overloads::{Call, Pattern};
pub use widening::{Enumerations, generalize, widen, without_singletons};

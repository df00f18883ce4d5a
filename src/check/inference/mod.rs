//! Local type inference: which of a function's types to use at a call, and at
//! which type arguments.
//!
//! In `(map (λ (x) (add1 x)) xs)`, with `xs : (Listof Natural)`, `map` has the pattern
//! `(-> (-> A B) (Listof A) (Listof B))`. The lambda waits, and `xs` gives the bound `Natural <: A`.
//! The lambda is then checked with `x : Natural`, and gives `Positive-Integer <: B`. Each unknown
//! takes the value that makes the result least, so the call is a `(Listof Positive-Integer)`.
//!
//! Nothing here is trusted. It proposes types, and subtyping checks them.

mod arguments;
mod bounds;
mod overloads;
mod views;
mod widening;

pub use overloads::{Call, Pattern};
pub use widening::{Enumerations, generalize, widen, without_singletons};

//! Generators of well-scoped types, of contexts with environments that satisfy
//! them, and of well-typed terms. None knows of any particular fault.

mod contexts;
mod eliminations;
mod extensions;
mod introductions;
mod terms;
mod types;
mod variations;

pub use contexts::satisfied_context;
pub use terms::Terms;
pub use types::Grammar;

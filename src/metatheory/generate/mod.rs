//! Generators of well-scoped types, of contexts with environments that satisfy
//! them, and of well-typed terms. None knows of any particular fault.

mod contexts;
mod eliminations;
mod extensions;
mod forgeries;
mod introductions;
mod plans;
mod terms;
mod types;
mod variations;

pub use contexts::satisfied_context;
pub use forgeries::Forger;
pub use terms::Terms;
pub use types::Grammar;

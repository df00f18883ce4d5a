//! The paper's figures, one a file and in their order.
//!
//! Every conclusion is checked to be well formed before its rule is looked at,
//! so the arms leave out the figures' well-formedness premises. A rule or a form
//! that is not the paper's goes to [`super::extensions`].

mod narrowing;
mod proof;
mod substitution;
mod subtyping;
mod typing;
mod well_formed;

pub use substitution::Substitution;
pub use typing::{annotated, applied, single};
pub use well_formed::Binders;

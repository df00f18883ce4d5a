//! Every rule and form that is not the paper's. The paper's theorem does not cover them.

mod contractive;
mod dependent;
mod dots;
mod guards;
mod joins;
mod keywords;
mod narrowing;
mod proof;
mod substitution;
mod subtyping;
mod typing;
mod well_formed;

pub use guards::Guards;

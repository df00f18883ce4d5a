//! The ways to make a program smaller. An edit need not keep the program's
//! meaning, or even its syntax: each result is judged before it is kept.

mod inlining;
mod names;
mod parameters;
mod removal;
mod replacement;
mod structure;

pub use names::renamed;
pub use removal::without;
pub use structure::with_constants_hidden;

use crate::syntax::forms::Site;
use crate::syntax::reader::Datum;

/// An edit gives whole modules, the most promising first.
pub type Edit = fn(&Site) -> Vec<Datum>;

/// Those that cut a form loose from the definitions it uses, which can then be dropped.
pub const CUTS: &[Edit] = &[replacement::by_constant, replacement::by_part];

/// Those that can take away the most come first.
pub const EDITS: &[Edit] = &[
    replacement::by_part,
    replacement::by_constant,
    replacement::by_value,
    replacement::everywhere,
    removal::annotation_or_option,
    inlining::definition,
    inlining::let_binding,
    inlining::application,
    inlining::declaration,
    inlining::assignment,
    parameters::of_named_function,
    parameters::of_arity,
    parameters::of_types,
    structure::flatten,
    structure::unroll,
    structure::unwrap,
    structure::simpler_form,
    structure::name_function,
];

//! Programs as trees of datums. A module is the list of its forms.
//!
//! What is known here of forms and scope goes by spelling alone. That is enough:
//! it only proposes programs, and the checkers then judge each one.

pub mod bindings;
pub mod tree;

//! What is believed of one primitive.

use crate::calculus::{Constant, Type};
use std::borrow::Cow;

/// From the types of a call's arguments to a function type that is true of the
/// primitive, whatever those types were.
pub type Refinement = fn(&[Type]) -> Option<Type>;

#[derive(Clone, Copy)]
pub struct Signature {
    pub name: &'static str,
    spelling: Spelling,
    pub(super) refinement: Option<Refinement>,
    /// Present if the name stands for a constant of the calculus, as `null` does.
    pub(super) constant: Option<fn() -> Constant>,
    pub(super) writes_strings: bool,
}

/// A type in Typed Racket's syntax.
#[derive(Clone, Copy)]
enum Spelling {
    Written(&'static str),
    /// Made from the name when it is needed, which keeps the start quick.
    Derived(fn(&str) -> String),
}

pub const fn typed(name: &'static str, ty: &'static str) -> Signature {
    Signature {
        name,
        spelling: Spelling::Written(ty),
        refinement: None,
        constant: None,
        writes_strings: false,
    }
}

impl Signature {
    pub const fn constant(name: &'static str, ty: &'static str, value: fn() -> Constant) -> Self {
        Self {
            constant: Some(value),
            ..typed(name, ty)
        }
    }

    pub const fn derived(name: &'static str, spell: fn(&str) -> String) -> Self {
        Self {
            spelling: Spelling::Derived(spell),
            ..typed(name, "")
        }
    }

    pub const fn refined(mut self, refinement: Refinement) -> Self {
        self.refinement = Some(refinement);
        self
    }

    pub const fn writing_strings(mut self) -> Self {
        self.writes_strings = true;
        self
    }

    pub(super) fn spelling(&self) -> Cow<'static, str> {
        match self.spelling {
            Spelling::Written(ty) => ty.into(),
            Spelling::Derived(spell) => spell(self.name).into(),
        }
    }
}

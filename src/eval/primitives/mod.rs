//! The table of primitives: each one's type stands beside its behaviour.
//!
//! A behaviour is stuck only on arguments that no type of its row allows, and
//! only where Racket fails too. Any other failure raises.

mod accessors;
mod basics;
mod characters;
mod combinatorics;
mod errors;
mod format;
mod indexing;
mod lists;
mod numeric;
mod output;
mod refinements;
mod row;
mod searches;
mod sequences;
mod sort;
mod strings;
mod tables;
mod traversals;
mod vectors;

pub(super) use accessors::access;
pub use row::{Answer, Arity, Behaviour, Row};

use crate::calculus::{Primitive, Type};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::sync::LazyLock;

const GROUPS: &[&[Row]] = &[
    basics::ROWS,
    lists::ROWS,
    traversals::ROWS,
    searches::ROWS,
    sort::ROWS,
    combinatorics::ROWS,
    strings::ROWS,
    characters::ROWS,
    vectors::ROWS,
    tables::ROWS,
    sequences::ROWS,
    output::ROWS,
    errors::ROWS,
];

static ROWS: LazyLock<Vec<&Row>> = LazyLock::new(|| {
    GROUPS
        .iter()
        .chain(numeric::GROUPS)
        .copied()
        .chain([accessors::rows()])
        .flatten()
        .collect()
});

pub fn all() -> impl Iterator<Item = Primitive> {
    (0..).zip(ROWS.iter()).map(|(index, row)| Primitive {
        index,
        name: row.name,
    })
}

/// The primitives that are not about numbers.
#[cfg(test)]
pub(super) fn library() -> impl Iterator<Item = Primitive> {
    all().filter(|primitive| {
        !numeric::GROUPS
            .iter()
            .copied()
            .flatten()
            .any(|row| row.name == primitive.name)
    })
}

/// Names that start with `%` serve the expansion of forms, and are not Racket's.
pub fn lookup(name: &str) -> Option<Primitive> {
    static BY_NAME: LazyLock<FxHashMap<&str, Primitive>> =
        LazyLock::new(|| all().map(|primitive| (primitive.name, primitive)).collect());
    BY_NAME.get(name).copied()
}

pub fn row(primitive: Primitive) -> &'static Row {
    ROWS[usize::from(primitive.index)]
}

/// The type in Typed Racket's syntax.
pub fn declared_type(primitive: Primitive) -> Cow<'static, str> {
    match row(primitive) {
        Row {
            behaviour: Behaviour::Accessor,
            name,
            ..
        } => accessors::declared_type(name).into(),
        row => row.ty.into(),
    }
}

/// No declared type has more than two.
pub fn returns_two_values(primitive: Primitive) -> bool {
    row(primitive).ty.contains("(Values ")
}

/// A function type of the primitive, chosen to suit a call on `arguments`.
pub fn refine(primitive: Primitive, arguments: &[Type]) -> Option<Type> {
    row(primitive).refinement?(arguments)
}

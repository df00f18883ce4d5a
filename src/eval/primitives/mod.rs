//! The table of primitives: each one's type stands beside its behaviour.
//!
//! A behaviour is stuck only on arguments that no type of its row allows, and
//! only where Racket fails too. Any other failure raises.

mod numeric;
mod row;

pub use row::{Answer, Arity, Behaviour, Row};

use crate::calculus::{Primitive, Type};
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

const GROUPS: &[&[Row]] = &[];

static ROWS: LazyLock<Vec<&Row>> = LazyLock::new(|| GROUPS.iter().chain(numeric::GROUPS).copied().flatten().collect());

pub fn all() -> impl Iterator<Item = Primitive> {
    (0..).zip(ROWS.iter()).map(|(index, row)| Primitive { index, name: row.name })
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
pub fn declared_type(primitive: Primitive) -> &'static str {
    row(primitive).ty
}

/// A function type of the primitive, chosen to suit a call on `arguments`.
pub fn refine(primitive: Primitive, arguments: &[Type]) -> Option<Type> {
    row(primitive).refinement?(arguments)
}

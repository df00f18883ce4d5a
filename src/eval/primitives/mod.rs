//! The behaviours of the primitives whose signatures are in `library`.
//!
//! A behaviour is stuck only on arguments that no type of its signature allows, and
//! only where Racket fails too. Any other failure raises.

mod accessors;
mod basics;
mod bytes;
mod cells;
mod characters;
mod combinatorics;
mod control;
mod errors;
mod files;
mod format;
mod forms;
mod indexing;
mod keyworded;
mod kinds;
mod lists;
mod numeric;
mod output;
mod parameters;
mod ports;
mod regexps;
mod row;
mod searches;
mod sequences;
mod sets;
mod sort;
mod splitting;
mod strings;
mod tables;
mod traversals;
mod vectors;

pub(super) use accessors::access;
pub(super) use keyworded::with_keywords;
pub(super) use parameters::is_parameter;
pub use row::{Answer, Arity, Behaviour, Row};

use crate::calculus::Primitive;
use crate::library;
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
    forms::ROWS,
    control::ROWS,
    parameters::ROWS,
    bytes::ROWS,
    sets::ROWS,
    cells::ROWS,
    ports::ROWS,
    files::ROWS,
    regexps::ROWS,
    splitting::ROWS,
    kinds::ROWS,
];

pub(super) fn rows() -> impl Iterator<Item = Row> {
    let groups = GROUPS.iter().chain(numeric::GROUPS).copied();
    groups.flatten().copied().chain(accessors::rows())
}

/// The behaviour of a primitive that is a procedure.
pub fn row(primitive: Primitive) -> &'static Row {
    static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| {
        let missing = |primitive: Primitive| Row::unsupported(primitive.name);
        let mut all: Vec<_> = library::all().map(missing).collect();
        for row in rows() {
            if let Some(primitive) = library::lookup(row.name) {
                all[usize::from(primitive.index)] = row;
            }
        }
        all
    });
    &ROWS[usize::from(primitive.index)]
}

/// The primitives that are not about numbers.
#[cfg(test)]
pub(super) fn other_than_numeric() -> impl Iterator<Item = Primitive> {
    let numeric = || numeric::GROUPS.iter().copied().flatten();
    library::all().filter(move |primitive| numeric().all(|row| row.name != primitive.name))
}

//! Datums for code that is made rather than read. They have no place.

use super::datum::{Datum, DatumKind};

pub fn symbol(name: &str) -> Datum {
    DatumKind::Symbol(name.into()).into()
}

pub fn keyword(name: &str) -> Datum {
    DatumKind::Keyword(name.into()).into()
}

pub fn list(items: impl IntoIterator<Item = Datum>) -> Datum {
    DatumKind::List(items.into_iter().collect()).into()
}

/// `(head argument ...)`
pub fn form(head: &str, arguments: impl IntoIterator<Item = Datum>) -> Datum {
    list(std::iter::once(symbol(head)).chain(arguments))
}

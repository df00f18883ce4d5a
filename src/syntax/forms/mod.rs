//! What is known of Racket's forms without scopes or types. The built-in front
//! end, the reducer, the fuzzer and the printer all read this one table.

mod roles;
mod table;

pub use roles::{Role, Site, roles_of_parts};
pub use table::*;

use super::reader::{Datum, DatumKind};

/// Empty unless the datum is a list.
pub fn items(datum: &Datum) -> &[Datum] {
    datum.as_list().unwrap_or_default()
}

/// The name that a list opens with; for a form, its modern spelling.
pub fn head(datum: &Datum) -> &str {
    let name = items(datum).first().and_then(Datum::as_symbol);
    let name = name.unwrap_or_default();
    match Form::named(name) {
        Some(form) => form.modern_spelling().unwrap_or(name.trim_end_matches(':')),
        None => name,
    }
}

/// Whether `datum` is a use of a form of which `test` holds.
pub fn is_form(datum: &Datum, test: impl FnOnce(Form) -> bool) -> bool {
    Form::of(datum).is_some_and(test)
}

pub fn is_colon(datum: &Datum) -> bool {
    datum.as_symbol() == Some(":")
}

pub fn is_keyword(datum: &Datum) -> bool {
    matches!(datum.kind, DatumKind::Keyword(_))
}

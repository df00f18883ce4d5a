//! Text to datums with spans, in Racket's lexical syntax, and back to text.
//!
//! What Racket's reader refuses is an error. What it may accept but lamtr
//! cannot follow (another language, a reader extension, a limit) is unsupported.

mod atom;
pub mod build;
mod datum;
mod dispatch;
pub mod layout;
mod lexeme;
mod module;
mod parser;
mod source;
#[cfg(test)]
mod tests;
mod write;

pub use datum::{ABBREVIATIONS, Datum, DatumKind, Module};
pub use module::{is_untyped_module, read_module};
pub use source::Source;
pub use write::{write_char, write_keyword, write_string, write_symbol};

use crate::syntax::diagnostic::Diagnostic;
use parser::{Dialect, Reader};

/// The largest source text, in bytes.
pub const MAX_SOURCE_BYTES: usize = 16 * 1024 * 1024;

/// How deeply datums may nest.
const MAX_NESTING: usize = 5_000;

/// How many datums the `#n(...)` vectors of one file may add by repetition.
const MAX_REPEATED_DATUMS: usize = 1_000_000;

/// Reads all of `text` as the body of a Typed Racket module.
pub fn read_datums(text: &str) -> Result<Vec<Datum>, Diagnostic> {
    Reader::new(text)?.remaining_datums(Dialect::Typed)
}

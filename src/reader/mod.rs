//! Text to datums with spans, in Racket's lexical syntax.

mod datum;

pub use datum::{Datum, DatumKind, Module};

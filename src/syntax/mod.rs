//! Racket as text: places, numbers and datums. Nothing here knows of types.

pub mod diagnostic;
pub mod forms;
pub mod number;
pub mod reader;

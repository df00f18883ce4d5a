//! The machine, the behaviours against the real Racket, and the types against the behaviours.

mod against_racket;
mod machine;
mod sampling;
mod types;
mod usages;

use crate::calculus::Program;
use crate::{reader, surface};

fn elaborate(text: &str) -> Program {
    let (program, diagnostics) = surface::elaborate(&reader::read_module(text).unwrap());
    assert_eq!(diagnostics, [], "{text}");
    program
}

/// The module with this body. It need not be well typed.
fn program(body: &str) -> Program {
    elaborate(&format!("#lang typed/racket\n{body}"))
}

//! The machine, the behaviours against the real Racket, and the types against the behaviours.

mod against_racket;
mod machine;
mod sampling;
mod types;
mod usages;

use crate::calculus::Program;
use crate::front::builtin;
use crate::syntax::reader;
use std::process::Command;

/// The output of one of Racket's commands, which must not fail.
fn succeed(command: &mut Command) -> Vec<u8> {
    let output = command.output().expect("these tests need Racket");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{errors}");
    output.stdout
}

fn elaborate(text: &str) -> Program {
    let (program, diagnostics) = builtin::elaborate(&reader::read_module(text).unwrap());
    assert_eq!(diagnostics, [], "{text}");
    program
}

/// The module with this body. It need not be well typed.
fn program(body: &str) -> Program {
    elaborate(&format!("#lang typed/racket\n{body}"))
}

//! The machine, the behaviours against the real Racket, and the types against the behaviours.

mod against_racket;
mod beliefs;
mod machine;
mod sampling;
mod types;
mod usages;

use crate::calculus::{Arrow, Program, Type, TypeKind};
use crate::front::builtin;
use crate::syntax::reader;
use std::path::PathBuf;
use std::process::Command;

/// `racket` or `raco`, of the installation that `LAMTR_RACKET` names or else from the PATH.
pub fn racket_tool(tool: &str) -> Command {
    let Some(named) = std::env::var_os("LAMTR_RACKET").map(PathBuf::from) else {
        return Command::new(tool);
    };
    let folders = [named.join("bin"), named.join("racket/bin"), named.clone()];
    let inside = folders
        .iter()
        .map(|it| it.join(tool))
        .find(|it| it.is_file());
    Command::new(inside.unwrap_or_else(|| named.with_file_name(tool)))
}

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
    elaborate(&format!(
        "#lang typed/racket\n(require racket/flonum racket/fixnum) {body}"
    ))
}

/// The arrows of a type for calls without keywords, with `Any` for each variable.
pub fn cases(ty: &Type) -> Vec<Arrow> {
    match ty.kind() {
        TypeKind::All(count, ..) => cases(&ty.instantiate(&vec![Type::top(); *count]).unwrap()),
        TypeKind::Intersection(members) => members.iter().flat_map(cases).collect(),
        _ if let Some(positional) = ty.without_keywords() => cases(positional),
        _ => ty.as_arrow().cloned().into_iter().collect(),
    }
}

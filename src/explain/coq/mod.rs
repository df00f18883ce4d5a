//! A certificate: a Coq file with the core term, its derivation, and the theorem
//! that the term does not get stuck. The checker in `proof/` proves the theorem.

mod coverage;
mod derivation;
mod syntax;
mod terms;
mod text;

pub use coverage::Coverage;

use crate::calculus::{Derivation, Program, Var};
use rustc_hash::FxHashMap;
use std::fmt::Write;

/// Coq walks a derivation as a tree, so a shared part counts each time that it is used.
const MOST_NODES: usize = 2_000_000;
/// Coq's stack bounds how deep a term nests, and how long a literal is.
const MOST_DEPTH: usize = 1_000;
const MOST_CHARACTERS: usize = 4_000;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoCertificate {
    #[error("no certificate: the derivation uses what is not proved in Coq: {}", .0.join(" "))]
    Unproved(Vec<String>),
    #[error("no certificate: the derivation has more than {MOST_NODES} nodes")]
    TooLarge,
    #[error("no certificate: the program or its derivation nests more than {MOST_DEPTH} deep")]
    TooDeep,
    #[error("no certificate: a constant takes more than {MOST_CHARACTERS} characters")]
    LongConstant,
    #[error("no certificate: lamtr cannot write {0} for Coq")]
    Unwritable(&'static str),
}

type Written = Result<String, NoCertificate>;

#[derive(Default)]
struct Writer {
    /// The binders around what is being written, outermost first. An arrow's have no `Var`.
    scope: Vec<Option<Var>>,
    /// Where in `scope` the parameters of each enclosing arrow start.
    arrows: Vec<usize>,
    /// While it is set, parts are defined once and then named.
    shares: bool,
    names: FxHashMap<String, String>,
    definitions: String,
    hypotheses: Vec<String>,
    nodes: usize,
    depth: usize,
}

/// `derivation` must be one that the kernel certified, with these `extensions`.
pub fn certificate(program: &Program, derivation: &Derivation, extensions: &[String]) -> Written {
    let unproved = Coverage::of(program, extensions).unproved;
    if !unproved.is_empty() {
        return Err(NoCertificate::Unproved(unproved));
    }
    let mut writer = Writer::default();
    let term = writer.term(&program.body)?;
    writer.shares = true;
    let root = writer.derivation(derivation)?;
    let definitions = writer.definitions;
    let (hypotheses, theorem, primitives) = if writer.hypotheses.is_empty() {
        (
            String::new(),
            "~ gets_stuck (δ := paper_delta) (erase program)",
            " _ the_papers_primitives_have_their_types",
        )
    } else {
        (
            format!("\n{}\n", writer.hypotheses.join(";\n")),
            "forall δ : primitives, meets hypotheses -> ~ gets_stuck (erase program)",
            "",
        )
    };
    Ok(format!(
        "(* A lamtr certificate, format 1. Check it with: coqc -Q proof Lamtr FILE.v *)
From Lamtr Require Import Theorems.
Local Open Scope string_scope.

(* The core term. A variable is the number of binders between it and its own. *)
Definition program : expr :=
  {term}.

(* The types that primitives are taken to have, beyond the paper's. *)
Definition hypotheses : list (operation * ty) := [{hypotheses}].

(* The derivation, from its leaves to its root. *)
{definitions}
Lemma checked : certifies hypotheses {root} program = true.
Proof. vm_compute. reflexivity. Qed.

Theorem program_does_not_get_stuck :
  {theorem}.
Proof. exact (certified_terms_do_not_get_stuck _ _ _ checked{primitives}). Qed.
"
    ))
}

impl Writer {
    /// Writes one node within the limits. The binders that `write` adds end with it.
    fn node(&mut self, write: impl FnOnce(&mut Self) -> Written) -> Written {
        self.nodes += 1;
        if self.nodes > MOST_NODES {
            return Err(NoCertificate::TooLarge);
        } else if self.depth >= MOST_DEPTH {
            return Err(NoCertificate::TooDeep);
        }
        let (scope, arrows) = (self.scope.len(), self.arrows.len());
        self.depth += 1;
        let written = crate::stack::grow(|| write(self));
        self.depth -= 1;
        self.scope.truncate(scope);
        self.arrows.truncate(arrows);
        written
    }

    fn bind(&mut self, var: &Var) {
        self.scope.push(Some(var.clone()));
    }

    /// `text` as an argument: by a name that starts with `letter`, or else in parentheses.
    fn shared(&mut self, letter: char, text: String) -> String {
        if !self.shares {
            return format!("({text})");
        }
        let fresh = self.names.len();
        let name = self.names.entry(text).or_insert_with_key(|text| {
            let _ = writeln!(self.definitions, "Definition {letter}{fresh} := {text}.");
            format!("{letter}{fresh}")
        });
        name.clone()
    }
}

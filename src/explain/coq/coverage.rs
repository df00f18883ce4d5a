//! Which of the kernel's extensions `proof/Extensions.v` has.

use crate::calculus::{Atoms, Lambda, Program, TermKind};
use crate::library;

const RULES: &[&str] = &[
    "T-Literal",
    "T-Primitive",
    "T-Test",
    "T-Intersect",
    "T-Strict",
    "T-Expl",
    "L-NotI",
    "L-Cases",
    "S-Tags",
    "S-Restrict",
    "S-InterSub",
    "S-InterSuper",
    "S-Arity",
    "S-Primitive",
    "SO-Refl",
    "SR-Value",
    "Restrict-Apart",
    "Restrict-Both",
    "Restrict-Widen",
    "Restrict-Members",
    "Remove-Widen",
    "Remove-Members",
    "Remove-Each",
];

const TYPES: &[&str] = &[
    "n-ary-functions",
    "rest-arguments",
    "numeric-tower",
    "singletons",
    "base-types",
    "intersections",
];

/// A file's extensions, by whether they are proved sound. Primitives are in neither
/// list: their types are a certificate's hypotheses.
#[derive(Default)]
pub struct Coverage {
    pub proved: Vec<String>,
    pub unproved: Vec<String>,
}

impl Coverage {
    pub fn of(program: &Program, extensions: &[String]) -> Self {
        let is_proved = |name: &String| {
            let base_types = Atoms::names().map(|(name, _)| name);
            (RULES.iter().chain(TYPES).chain(base_types)).any(|proved| proved == name)
        };
        let (proved, mut unproved): (Vec<_>, Vec<_>) = extensions
            .iter()
            .filter(|name| library::lookup(name).is_none())
            .cloned()
            .partition(is_proved);
        if has_rest_parameter(program) {
            unproved.push("rest-parameters".into());
            unproved.sort();
        }
        Self { proved, unproved }
    }
}

/// Such a parameter is a list, though no judgment need say so.
fn has_rest_parameter(program: &Program) -> bool {
    let mut pending = vec![&program.body];
    while let Some(term) = pending.pop() {
        if matches!(term.kind, TermKind::Lambda(Lambda { rest: Some(_), .. })) {
            return true;
        }
        pending.extend(term.children());
    }
    false
}

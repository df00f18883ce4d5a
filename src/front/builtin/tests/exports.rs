//! The list of exports against the installed Racket, and the tables against the list.

use crate::calculus::Atoms;
use crate::calculus::notation::TYPE_FORMS;
use crate::front::builtin::exports::{EXPORTS, Language, Sort};
use crate::front::builtin::scope::{Binding, import};
use crate::library;
use crate::syntax::forms::FORMS;
use std::collections::BTreeSet;
use std::process::Command;

/// The version of Racket that exports.txt was made with.
const LISTED_VERSION: &str = "8.7";

fn racket(arguments: &[&str]) -> String {
    let mut command = Command::new("racket");
    let output = command
        .args(arguments)
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output();
    let output = output.expect("these tests need Racket: run `make setup`");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn the_list_is_what_the_installed_racket_exports() {
    let installed = racket(&["racket/exports.rkt"]);
    if racket(&["-I", "racket/base", "-e", "(display (version))"]) == LISTED_VERSION {
        assert!(
            installed == EXPORTS,
            "stale: run `racket racket/exports.rkt > src/front/builtin/exports.txt`"
        );
    }
    // Another version exports other names too, but must have those that the subset gives a meaning.
    let name = |line: &'_ str| line.split(' ').next().map(str::to_owned);
    let installed: BTreeSet<_> = installed.lines().filter_map(name).collect();
    for name in EXPORTS.lines().filter_map(name) {
        let is_in_subset = !matches!(
            import(Language::Racket, &name),
            None | Some(Binding::Foreign(_))
        );
        assert!(installed.contains(&name) || !is_in_subset, "{name}");
    }
}

#[test]
fn bisection_finds_every_line_and_nothing_else() {
    for line in EXPORTS.lines() {
        let [name, _, digits] = line.split(' ').collect::<Vec<_>>()[..] else {
            panic!("{line}");
        };
        assert_eq!(
            Language::RacketBase.export(name).is_some(),
            digits.contains('1'),
            "{name}"
        );
        assert_eq!(Language::Racket.export(&format!("{name}\u{1}")), None);
    }
    assert_eq!(Language::Racket.export(""), None);
    assert_eq!(Language::Scheme.export("Listof"), Some(Sort::Type));
}

#[test]
fn every_name_in_the_tables_is_rackets() {
    let forms = FORMS.iter().flat_map(|(_, names)| *names);
    let types = TYPE_FORMS.iter().flat_map(|(_, names)| *names);
    let names = forms.chain(types).copied();
    let names = names.chain(Atoms::NAMED.iter().map(|(name, _)| *name));

    let names = names.chain(
        library::all()
            .map(|primitive| primitive.name)
            .filter(|name| !name.starts_with('%')),
    );
    let is_missing = |name: &&str| {
        matches!(
            import(Language::Racket, name),
            None | Some(Binding::Foreign(_))
        )
    };
    assert_eq!(names.filter(is_missing).collect::<Vec<_>>(), [""; 0]);
}

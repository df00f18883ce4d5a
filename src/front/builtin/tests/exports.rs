//! The list of exports against the installed Racket, and the tables against the list.

use super::racket_prints;
use crate::calculus::Atoms;
use crate::calculus::notation::{FAMILY_FORMS, TYPE_FORMS};
use crate::front::builtin::exports::{EXPORTS, Language, Library, MODULES, Sort};
use crate::front::builtin::scope::{Binding, Import, import};
use crate::library;
use crate::oracle::tests::shared;
use crate::syntax::forms::FORMS;
use std::collections::{BTreeMap, BTreeSet};

const LIST: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/front/builtin/exports.txt");

/// The newest version of Racket whose exports the list has.
const NEWEST_LISTED: [u32; 2] = [8, 18];

/// For each name, its sort and the marks of its modules.
type Table<'t> = BTreeMap<&'t str, (&'t str, BTreeSet<char>)>;

fn fields(line: &str) -> [&str; 3] {
    let fields: Vec<_> = line.split(' ').collect();
    fields.try_into().expect(line)
}

fn listed() -> Table<'static> {
    let row = |[name, sort, marks]: [&'static str; 3]| (name, (sort, marks.chars().collect()));
    EXPORTS.lines().map(fields).map(row).collect()
}

fn installed_exports() -> String {
    let script = include_str!("exports.rkt");
    racket_prints(format!("{script}(print-exports '({}))", MODULES.join(" ")))
}

#[test]
fn the_list_holds_what_the_installed_racket_exports() {
    let (installed, mut merged) = (installed_exports(), listed());
    let mut names = BTreeSet::new();
    for [name, sort, module] in installed.lines().map(fields) {
        let (_, marks) = merged.entry(name).or_insert((sort, BTreeSet::new()));
        marks.insert(Library::any(module).unwrap().mark());
        names.insert(name);
    }
    let version = shared()
        .racket()
        .version()
        .split('.')
        .map(|part| part.parse::<u32>().unwrap());
    if std::env::var_os("LAMTR_BLESS").is_some() {
        let line = |(name, (sort, marks))| format!("{name} {sort} {}\n", String::from_iter(marks));
        std::fs::write(LIST, merged.into_iter().map(line).collect::<String>()).unwrap();
    } else if version.take(2).le(NEWEST_LISTED) {
        assert!(merged == listed(), "stale: run `make subset-page`");
    }
    // A name that has a meaning here must be in every version.
    let lacking = listed().into_keys().filter(|name| !names.contains(name));
    let lacking: Vec<_> = lacking.filter(|name| has_meaning(name)).collect();
    assert_eq!(lacking, [""; 0]);
}

fn has_meaning(name: &str) -> bool {
    let mut libraries = MODULES.iter().filter_map(|module| Library::named(module));
    let required = libraries.find_map(|library| library.export(name));
    let binding = import(Language::Racket, name).or_else(|| {
        let name = listed().into_keys().find(|own| *own == name)?;
        required.map(|sort| Import { name, sort }.binding())
    });
    !matches!(binding, None | Some(Binding::Foreign(_)))
}

#[test]
fn bisection_finds_every_line_and_nothing_else() {
    for [name, _, marks] in EXPORTS.lines().map(fields) {
        let found = Language::RacketBase.export(name);
        assert_eq!(found.is_some(), marks.contains('1'), "{name}");
        assert_eq!(Language::Racket.export(&format!("{name}\u{1}")), None);
    }
    assert_eq!(Language::Racket.export(""), None);
    assert_eq!(Language::Scheme.export("Listof"), Some(Sort::Type));
}

#[test]
fn every_name_in_the_tables_is_rackets() {
    let forms = FORMS.iter().flat_map(|(_, names)| *names);
    let types = TYPE_FORMS
        .iter()
        .chain(FAMILY_FORMS)
        .flat_map(|(_, names)| *names);
    let names = forms.chain(types).copied();
    let names = names.chain(Atoms::names().map(|(name, _)| *name));
    let primitives = library::all().map(|primitive| primitive.name);
    let names = names.chain(primitives.filter(|name| !name.starts_with('%')));
    let missing: Vec<_> = names.filter(|name| !has_meaning(name)).collect();
    assert_eq!(missing, [""; 0]);
}

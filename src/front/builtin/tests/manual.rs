//! Keeps the lists in docs/reference/subset.md the same as the tables that the code uses.

use crate::calculus::Atoms;
use crate::calculus::notation::{
    FAMILY_FORMS, MAX_DEPENDENT_PARAMETERS, MAX_QUOTED_LENGTH, MAX_TYPE_SIZE, TYPE_FORMS,
};
use crate::front::builtin::MAX_BODY_COPIES;
use crate::front::builtin::exports::{Language, Library, MODULES};
use crate::front::builtin::predicates::MAX_UNFOLDINGS;
use crate::front::builtin::requires::MAX_IMPORTS;
use crate::front::builtin::structs::{MAX_ANCESTORS, PROPERTIES};
use crate::library;
use crate::syntax::forms::{FORMS, LOOPS};
use std::fmt::Write;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/reference/subset.md");
const MARKER: &str = "<!-- `make subset-page` writes the rest of this page. -->\n";

/// The names, each with a dagger if `typed/racket/base` lacks it, or else with its library.
fn listed(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let entry = |name: &str| {
        let has =
            |module: &&&str| Library::any(module).is_some_and(|own| own.export(name).is_some());
        match MODULES.iter().find(has) {
            _ if Language::RacketBase.export(name).is_some() => format!("`{name}`"),
            Some(module) if module.starts_with("racket/") => format!("`{name}` ({module})"),
            _ => format!("`{name}`†"),
        }
    };
    names
        .into_iter()
        .map(|name| entry(name.as_ref()))
        .collect::<Vec<_>>()
        .join(" ")
}

fn lists() -> Result<String, std::fmt::Error> {
    let mut page = String::new();
    writeln!(
        page,
        "\n## Limits\n\nPast one of these, the verdict is `unsupported`.\n"
    )?;
    writeln!(page, "| What | At most |\n| --- | --- |")?;
    writeln!(
        page,
        "| Nodes in a written type, with its aliases expanded | {MAX_TYPE_SIZE} |"
    )?;
    writeln!(
        page,
        "| Elements of one quoted list or vector | {MAX_QUOTED_LENGTH} |"
    )?;
    writeln!(
        page,
        "| Ways to supply the optional arguments of a function and of those around it | {MAX_BODY_COPIES} |"
    )?;
    writeln!(page, "| Ancestors of a struct | {MAX_ANCESTORS} |")?;
    writeln!(
        page,
        "| Parameters of a function in which one depends on another | {MAX_DEPENDENT_PARAMETERS} |"
    )?;
    writeln!(
        page,
        "| Recursive types in one run-time test | {MAX_UNFOLDINGS} |"
    )?;
    writeln!(
        page,
        "| Names that one `combine-in` imports | {MAX_IMPORTS} |"
    )?;
    writeln!(
        page,
        "\n## Names\n\nA name marked † is in `typed/racket` and not in `typed/racket/base`. One that is in neither is followed by its library."
    )?;
    let libraries = MODULES
        .iter()
        .filter(|module| Library::named(module).is_some());
    let libraries: Vec<_> = libraries.map(|module| format!("`{module}`")).collect();
    writeln!(
        page,
        "\n### Libraries that `require` reads\n\n{}",
        libraries.join(" ")
    )?;
    let properties = PROPERTIES.iter().map(|(name, _)| name);
    writeln!(page, "\n### Struct properties\n\n{}", listed(properties))?;
    let forms = FORMS.iter().flat_map(|(_, names)| *names);
    writeln!(page, "\n### Forms\n\n{}", listed(forms))?;
    let loops = LOOPS
        .iter()
        .flat_map(|(suffix, _)| [format!("for{suffix}"), format!("for*{suffix}")]);
    writeln!(
        page,
        "\n### Loops\n\nMost may also be written with a final colon.\n\n{}",
        listed(loops)
    )?;
    writeln!(
        page,
        "\n### Base types\n\n{}",
        listed(Atoms::names().map(|(name, _)| name))
    )?;
    let constructors = TYPE_FORMS
        .iter()
        .chain(FAMILY_FORMS)
        .flat_map(|(_, names)| *names);
    writeln!(
        page,
        "\n### Other types, and propositions\n\n{}",
        listed(constructors)
    )?;
    let mut names: Vec<_> = library::all().map(|primitive| primitive.name).collect();
    names.retain(|name| !name.starts_with('%'));
    names.sort_unstable();
    writeln!(
        page,
        "\n### Primitives\n\nTheir types are in src/eval/primitives.\n\n{}",
        listed(names)
    )?;
    Ok(page)
}

#[test]
fn the_subset_page_lists_what_the_tables_hold() {
    let page = std::fs::read_to_string(PAGE).unwrap();
    let (prose, _) = page.split_once(MARKER).unwrap();
    let current = format!("{prose}{MARKER}{}", lists().unwrap());
    if std::env::var_os("LAMTR_BLESS").is_some() {
        std::fs::write(PAGE, &current).unwrap();
    } else {
        assert!(
            page == current,
            "docs/reference/subset.md is stale: run `make subset-page`"
        );
    }
}

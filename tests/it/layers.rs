//! The layers of `src/`, as docs/architecture.md gives them.

use std::fs;
use std::path::Path;
use walkdir::WalkDir;

/// A layer imports only from earlier rows, less those that are named beside it.
const LAYERS: &[(&str, &[&str])] = &[
    ("stack", &[]),
    ("syntax", &[]),
    ("calculus", &[]),
    ("library", &[]),
    ("kernel", &[]),
    ("eval", &["kernel"]),
    ("check", &["kernel", "eval"]),
    (
        "oracle",
        &["calculus", "library", "kernel", "eval", "check"],
    ),
    ("front", &[]),
    ("analysis", &[]),
    ("explain", &[]),
    ("compare", &[]),
    ("report", &[]),
    ("fuzz", &[]),
    ("audit", &[]),
    ("api", &[]),
    ("cli", &[]),
];

/// Tests may use any layer, to read a program or to run Racket.
fn is_test_code(path: &Path) -> bool {
    path.iter().filter_map(|part| part.to_str()).any(|part| {
        let stem = part.trim_end_matches(".rs");
        matches!(stem, "tests" | "metatheory") || stem.ends_with("_tests")
    })
}

/// The top-level modules that `source` names, above its `mod tests { .. }`.
fn imports(source: &str, depth: usize) -> Vec<String> {
    let product = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines = product
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    let code = lines.collect::<Vec<_>>().join(" ");
    let code = code.replace(&"super::".repeat(depth), "crate::");
    let first_name = |path: &str| {
        let mut words = path
            .trim_start()
            .split(|c: char| !c.is_alphanumeric() && c != '_');
        words.next().unwrap().to_owned()
    };
    let mut names = Vec::new();
    for path in code.split("crate::").skip(1) {
        let Some(group) = path.strip_prefix('{') else {
            names.push(first_name(path));
            continue;
        };
        let mut nesting = 0;
        for item in group.split(';').next().unwrap().split(',') {
            if nesting == 0 {
                names.push(first_name(item));
            }
            nesting += item.matches('{').count() as i32 - item.matches('}').count() as i32;
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

fn may_import(layer: &str, imported: &str) -> bool {
    let row = |name| LAYERS.iter().position(|(own, _)| *own == name);
    match (row(layer), row(imported)) {
        (Some(own), Some(other)) => other <= own && !LAYERS[own].1.contains(&imported),
        _ => false,
    }
}

#[test]
fn each_layer_imports_only_what_it_may() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut faults, mut seen) = (Vec::new(), 0);
    for entry in WalkDir::new(&root).into_iter().map(Result::unwrap) {
        let path = entry.path().strip_prefix(&root).unwrap();
        let name = path.to_str().unwrap();
        if !name.ends_with(".rs") || matches!(name, "lib.rs" | "main.rs") || is_test_code(path) {
            continue;
        }
        let layer = name.split(['/', '.']).next().unwrap();
        let depth = path.iter().count() - usize::from(name.ends_with("/mod.rs"));
        for imported in imports(&fs::read_to_string(entry.path()).unwrap(), depth) {
            seen += 1;
            if !may_import(layer, &imported) {
                faults.push(format!("src/{name} imports {imported}"));
            }
        }
    }
    assert!(seen > 100, "only {seen} imports were found");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn an_import_is_seen_however_it_is_spelled() {
    let source = "use crate::{check::{a, b}, eval};\nuse super::super::front::c;\nfn f() { crate::cli::g() }";
    assert_eq!(imports(source, 2), ["check", "eval", "front", "cli"]);
    assert!(may_import("kernel", "library"));
    assert!(!may_import("kernel", "eval") && !may_import("check", "kernel"));
}

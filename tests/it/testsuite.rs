//! Holds lamtr to the expectations that the files of `testsuite/` carry.
//!
//! Each test gathers every mismatch before it fails, so one run shows them all.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use serde_json::Value;
use tempfile::TempDir;
use walkdir::WalkDir;

fn suite() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("testsuite")
}

fn lamtr() -> Command {
    Command::new(env!("CARGO_BIN_EXE_lamtr"))
}

fn read(file: &Path) -> String {
    fs::read_to_string(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()))
}

fn cases_in(folder: &Path) -> Vec<PathBuf> {
    let cases: Vec<_> = WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter()
        .map(|entry| entry.unwrap().into_path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "rkt"))
        .collect();
    assert!(!cases.is_empty(), "no cases in {}", folder.display());
    cases
}

/// The verdict in a case's second line, `;; expect: VERDICT CLASS`; `-` allows any.
fn expected_verdict(case: &Path) -> String {
    read(case)
        .lines()
        .nth(1)
        .and_then(|line| line.strip_prefix(";; expect: "))
        .and_then(|expectation| expectation.split_once(' '))
        .map(|(verdict, _class)| verdict.to_owned())
        .unwrap_or_else(|| panic!("{}: line 2 holds no expectation", case.display()))
}

/// Runs a command over a folder and gives its JSON result for each case there.
fn results(command: &[&str], folder: &Path) -> BTreeMap<PathBuf, Value> {
    let output = lamtr()
        .args(command)
        .args(["--format", "json"])
        .arg(folder)
        .output()
        .unwrap();
    let results: BTreeMap<_, _> = String::from_utf8_lossy(&output.stdout)
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap())
        .map(|result| (PathBuf::from(result["file"].as_str().unwrap()), result))
        .collect();
    assert!(
        results.keys().eq(&cases_in(folder)),
        "{command:?} gave {} results, not one for each case: {}",
        results.len(),
        String::from_utf8_lossy(&output.stderr)
    );
    results
}

#[track_caller]
fn assert_none(mismatches: impl Iterator<Item = String>) {
    let mismatches: Vec<_> = mismatches.collect();
    assert!(
        mismatches.is_empty(),
        "{} mismatches:\n{}",
        mismatches.len(),
        mismatches.join("\n")
    );
}

/// Writes one faulty program for each row of the table, named after the row's line.
fn programs_with_seeded_errors() -> TempDir {
    let programs = suite().join("programs");
    let folder = TempDir::new().unwrap();
    let table = read(&programs.join("seeded-errors.tsv"));
    for (line, row) in (1..).zip(table.lines()).skip(1) {
        let [file, original, replacement] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("seeded-errors.tsv:{line}: expected three fields");
        };
        let program = read(&programs.join(file));
        assert_eq!(
            program.matches(original).count(),
            1,
            "seeded-errors.tsv:{line}: `{original}` must occur once in {file}"
        );
        let faulty = folder.path().join(format!("line-{line}-{file}"));
        fs::write(faulty, program.replace(original, replacement)).unwrap();
    }
    folder
}

#[test]
fn every_case_gets_its_expected_verdict_and_each_acceptance_is_certified() {
    let results = results(&["check", "--certify"], &suite());
    assert_none(results.iter().filter_map(|(case, result)| {
        let expected = expected_verdict(case);

        if result["verdict"] != expected && expected != "-" {
            Some(format!("expected {expected}: {result}"))
        } else {
            (result["verdict"] == "accept" && result["certified"] != true)
                .then(|| format!("expected a certificate: {result}"))
        }
    }));
}

#[test]
fn programs_print_what_racket_prints() {
    let programs = cases_in(&suite().join("programs"));
    assert_none(programs.iter().filter_map(|program| {
        let expected = read(&program.with_extension("out"));
        let output = lamtr().arg("run").arg(program).output().unwrap();
        let printed = String::from_utf8_lossy(&output.stdout);
        (!output.status.success() || printed != expected).then(|| {
            format!(
                "{} ({})\n{}{}",
                program.display(),
                output.status,
                similar::TextDiff::from_lines(expected.as_str(), &printed).unified_diff(),
                String::from_utf8_lossy(&output.stderr)
            )
        })
    }));
}

#[test]
fn lamtr_rejects_every_seeded_error() {
    let faulty = programs_with_seeded_errors();
    assert_none(
        results(&["check"], faulty.path())
            .values()
            .filter(|result| result["verdict"] != "reject")
            .map(Value::to_string),
    );
}

#[test]
fn typed_racket_rejects_every_seeded_error() {
    let faulty = programs_with_seeded_errors();
    // A file that matches a baseline is asked about once, not a dozen times.
    let line = |case: &PathBuf| format!("({case:?} agree other reject reject)\n");
    let lines: String = cases_in(faulty.path()).iter().map(line).collect();
    let baseline = faulty.path().join("baseline.rktd");
    fs::write(&baseline, format!("(lamtr-baseline 1 \"any\")\n{lines}")).unwrap();
    let baseline = baseline.to_str().unwrap();
    let command = ["compare", "--no-cache", "--baseline", baseline];
    assert_none(
        results(&command, faulty.path())
            .values()
            .filter(|result| result["racket"]["verdict"] != "reject")
            .map(Value::to_string),
    );
}

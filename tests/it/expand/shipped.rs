//! `make shipped`: what `check --expand --certify` says of the typed modules that come with Racket.

use super::{Results, check, files_in, summary};
use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

/// The files of the installed packages that begin with `#lang typed/racket` or `typed/racket/base`.
pub fn modules() -> Vec<PathBuf> {
    let mut racket = Command::new(super::racket_tool("racket"));
    let packages = racket.args([
        "-l",
        "racket/base",
        "-l",
        "setup/dirs",
        "-e",
        "(display (find-pkgs-dir))",
    ]);
    let packages = String::from_utf8(packages.output().unwrap().stdout).unwrap();
    let is_typed = |path: &PathBuf| {
        let text = fs::read_to_string(path).unwrap_or_default();
        text.lines()
            .any(|line| line.starts_with("#lang typed/racket"))
    };
    let mut files = files_in(packages.as_ref());
    files.retain(|path| path.extension().is_some_and(|it| it == "rkt") && is_typed(path));
    assert!(files.len() > 100, "too few typed modules in {packages}");
    files
}

/// A file that makes lamtr crash has no result, and takes none from the others.
fn results(files: &[PathBuf]) -> Results {
    let mut results = check(&["--expand"], files);
    if results.len() < files.len() && files.len() > 1 {
        let (left, right) = files.split_at(files.len() / 2);
        results = self::results(left)
            .into_iter()
            .chain(self::results(right))
            .collect();
    }
    results
}

#[test]
#[ignore = "takes some minutes: make shipped"]
fn most_shipped_modules_are_certified_and_few_rejected() {
    let files = modules();
    let results = results(&files);
    let mut reasons: BTreeMap<String, usize> = BTreeMap::new();
    for (file, result) in &results {
        let summary = summary(result);
        match summary
            .strip_prefix("unsupported ")
            .and_then(|rest| rest.split_once(' '))
        {
            Some((_place, reason)) => *reasons.entry(reason.to_owned()).or_default() += 1,
            None if summary != "certified" => println!("{}: {summary}", file.display()),
            None => {}
        }
    }
    let mut reasons: Vec<_> = reasons.into_iter().collect();
    reasons.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    println!("\nThe commonest first reasons for `unsupported`:");
    for (reason, count) in reasons.iter().take(20) {
        println!("{count:4} {reason}");
    }
    let count = |field: &str, value: serde_json::Value| {
        results.values().filter(|it| it[field] == value).count()
    };
    let (certified, rejected) = (
        count("certified", true.into()),
        count("verdict", "reject".into()),
    );
    let refused = count("verdict", "accept".into()) - certified;
    let (all, crashed) = (files.len(), files.len() - results.len());
    println!(
        "\n{all} modules: {certified} accepted and certified ({}%), {rejected} rejected ({}%), \
         {refused} refused by the kernel, {crashed} crashed",
        100 * certified / all,
        100 * rejected / all
    );
    assert!(100 * certified >= 70 * all && 100 * rejected <= 3 * all && refused + crashed == 0);
}

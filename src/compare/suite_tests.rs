//! The whole test suite through the fast oracle.

use super::*;
use crate::oracle::tests::cache;
use crate::oracle::{Answer, Limits, Oracle, Racket, Subject, Task, Verdict};
use rayon::prelude::*;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;
use walkdir::WalkDir;

/// Where there is no baseline for the installed Racket, one case in so many is
/// put to plain `raco make` instead.
const SAMPLE_STRIDE: usize = 40;

/// The Racket whose classes the cases give first.
const EXPECTATIONS_VERSION: &str = "8.18";

fn oracle() -> Oracle {
    let limits = Limits {
        time: Duration::from_secs(20),
        ..Limits::default()
    };
    Oracle::new(Racket::find(None).unwrap(), limits).with_cache(cache())
}

/// Cargo runs tests in the package's folder, and baselines name files from there.
fn cases(folder: &str) -> Vec<PathBuf> {
    let files = WalkDir::new(folder).sort_by_file_name().into_iter();
    let files = files.map(|entry| entry.unwrap().into_path());
    let cases: Vec<_> = files
        .filter(|path| path.extension() == Some("rkt".as_ref()))
        .collect();
    assert!(!cases.is_empty());
    cases
}

fn subject(case: &Path) -> Subject {
    Subject::from_file(case, fs::read(case).unwrap())
}

/// The class that a case's second line gives for this Racket, as in
/// `;; expect: reject agree (before 8.13: unsound)`.
fn expected_class(line: &str, is_before: impl Fn(&str) -> bool) -> Option<&str> {
    let mut parts = line.strip_prefix(";; expect: ")?.split("(before ");
    let (_verdict, current) = parts.next()?.trim().split_once(' ')?;
    let mut class = current;
    for exception in parts {
        let (version, earlier) = exception.trim().strip_suffix(')')?.split_once(": ")?;
        if is_before(version) {
            class = earlier;
        }
    }
    Some(class)
}

#[test]
fn an_expectation_may_name_the_classes_of_earlier_versions_from_the_newest_down() {
    let line = ";; expect: reject agree (before 8.13: suspect) (before 8.9: unsound)";
    let on = |later: &[&str]| expected_class(line, |version| later.contains(&version));
    assert_eq!(on(&[]), Some("agree"));
    assert_eq!(on(&["8.13"]), Some("suspect"));
    assert_eq!(on(&["8.9", "8.13"]), Some("unsound"));
    assert_eq!(
        expected_class(";; expect: reject agree (before 8.13)", |_| false),
        None
    );
}

/// What [`Judge::judge`] finds, on the word of warm workers alone.
fn unconfirmed(oracle: &Oracle, subject: &Subject) -> Comparison {
    let opinion = Opinion::expanding(oracle, subject).unwrap();
    let (answer, optimized) = Judge::new(oracle)
        .fast_both_ways(subject, &opinion)
        .unwrap();
    let mut found = Comparison::new(opinion, answer, false);
    if found.is_in_doubt() || optimized.is_some() {
        found.belief = oracle.monitor(subject).unwrap().belief;
    }
    found.optimized = optimized;
    found.reclassify();
    found
}

/// The baseline is made by plain `raco make` and `racket` (`make bless`), which
/// would take half an hour here. `CASES` may name a part of the suite.
#[test]
fn the_fast_oracle_agrees_with_plain_raco_and_each_case_has_its_class() {
    let oracle = oracle();
    let racket = oracle.racket();
    let baseline = Baseline::locate(Path::new("compare/"), racket.version());
    let baseline = match Baseline::read(&baseline) {
        Err(BaselineError::Missing(_)) => None,
        other => Some(other.unwrap()),
    };
    let has_expectations = baseline.is_some() || racket.version() == EXPECTATIONS_VERSION;
    let mismatch = |(position, case): (usize, &PathBuf)| {
        let (subject, text) = (subject(case), fs::read_to_string(case).unwrap());
        let found = unconfirmed(&oracle, &subject);
        let (record, line) = (found.record(), text.lines().nth(1).unwrap_or_default());
        let expected = expected_class(line, |version| racket.is_before(version));
        let gist = |it: &Answer| (it.verdict, it.run.as_ref().map(|run| run.ending));
        let complaint = match &baseline {
            _ if has_expectations && expected != Some(found.finding.class.name()) => {
                line.to_owned()
            }
            Some(baseline) if baseline.get(case) != Some(&record) => {
                format!("recorded {:?}", baseline.get(case).map(Record::to_string))
            }
            None if position % SAMPLE_STRIDE == 0
                && gist(&oracle.plain(&subject, Task::Run).unwrap()) != gist(&found.answer) =>
            {
                "plain Racket differs".to_owned()
            }
            _ => return None,
        };
        let reason = found.finding.reason;
        Some(format!(
            "{}: {record} ({reason}); {complaint}",
            case.display()
        ))
    };
    let mut cases = cases(&std::env::var("CASES").unwrap_or("testsuite".into()));
    cases.retain(|case| !case.starts_with("testsuite/unstable"));
    let mismatches: Vec<_> = cases.par_iter().enumerate().filter_map(mismatch).collect();
    assert!(mismatches.is_empty(), "{}", mismatches.join("\n"));
}

#[test]
fn a_verdict_that_changes_between_tries_is_a_racket_failure() {
    let oracle = oracle();
    for case in cases("testsuite/unstable") {
        let comparison = Judge::new(&oracle).judge(&subject(&case)).unwrap();
        assert_eq!(
            comparison.answer.verdict,
            Verdict::Unstable,
            "{}",
            case.display()
        );
        assert_eq!(comparison.finding.class, Class::RacketFailure);
        assert!(comparison.confirmed);
    }
}

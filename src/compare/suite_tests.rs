//! The whole test suite through the fast oracle.

use super::*;
use crate::oracle::{Limits, Oracle, Racket, Subject, Task, Verdict};
use rayon::prelude::*;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;
use walkdir::WalkDir;

/// Where there is no baseline for the installed Racket, one case in so many is
/// put to plain `raco make` instead.
const SAMPLE_STRIDE: usize = 20;

fn oracle() -> Oracle {
    let limits = Limits {
        time: Duration::from_secs(20),
        ..Limits::default()
    };
    Oracle::new(Racket::find(None).unwrap(), limits)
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

/// The baseline is made by plain `raco make` and `racket` (`make bless`), which
/// would take a quarter of an hour here.
#[test]
fn the_fast_oracle_agrees_with_plain_raco_and_each_case_has_its_class() {
    let oracle = oracle();
    let baseline = Baseline::locate(Path::new("compare/"), oracle.racket().version());
    let baseline = match Baseline::read(&baseline) {
        Err(BaselineError::Missing(_)) => None,
        other => Some(other.unwrap()),
    };
    let mismatch = |(position, case): (usize, &PathBuf)| {
        let (subject, text) = (subject(case), fs::read_to_string(case).unwrap());
        let opinion = Opinion::of(&text);
        let describe = |answer: crate::oracle::Answer| {
            let finding = classify(&opinion, &answer);
            (
                Record::new(opinion.analysis.verdict, answer.verdict, &finding),
                finding,
            )
        };
        let (fast, finding) = describe(oracle.fast(&subject, Task::Run).unwrap());
        let is_right = match &baseline {
            Some(baseline) => {
                let expected = format!(";; expect: {} {}", opinion.analysis.verdict, finding.class);
                baseline.get(case) == Some(&fast) && text.lines().nth(1) == Some(&expected)
            }
            None if position % SAMPLE_STRIDE == 0 => {
                describe(oracle.plain(&subject, Task::Run).unwrap()).0 == fast
            }
            None => true,
        };
        let recorded = baseline
            .as_ref()
            .and_then(|it| it.get(case))
            .map(Record::to_string);
        let reason = finding.reason;
        (!is_right).then(|| {
            format!(
                "{}: {fast} ({reason}), recorded {recorded:?}",
                case.display()
            )
        })
    };
    let mut cases = cases("testsuite");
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

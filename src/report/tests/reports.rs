use super::*;
use crate::oracle::{Limits, Verdict};
use std::fs;

/// `report.md` and the regression test.
pub(super) fn written(bug: &Bug) -> [String; 2] {
    texts(&Report::confirm(shared(), bug).unwrap())
}

fn texts(report: &Report) -> [String; 2] {
    let folder = tempfile::tempdir().unwrap();
    report.write(folder.path(), false).unwrap();
    ["report.md", "regression.rkt"]
        .map(|name| fs::read_to_string(folder.path().join(name)).unwrap())
}

fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}

#[test]
fn a_reduction_keeps_a_memory_fault_and_a_wrong_value() {
    for (name, severity) in [
        ("crashes-memory", "memory fault"),
        ("computes-garbage", "wrong value"),
    ] {
        let [issue, _] = written(&reduced(&case(&format!("data/erasure-{name}"))));
        assert_has(&issue, &[&format!("**Severity:** {severity}.")]);
    }
}

#[test]
fn a_wrong_rejection_gets_a_test_that_must_run() {
    let bug = reduced(&case("data/nested-cons-exact-pair"));
    let [issue, test] = written(&bug);
    assert_has(
        &issue,
        &[
            "rejects a safe program",
            "Type Checker: ",
            "typed-racket-test/succeed/",
        ],
    );
    assert_eq!(test, bug.text());
}

#[test]
fn a_crash_is_reported_with_its_trace_and_without_paths() {
    let [issue, test] = written(&reduced(&case("core/let-loop-missing-arg-crash")));
    assert_has(
        &issue,
        &[
            "checker crashes",
            "<pkgs>/typed-racket-lib/",
            "typed-racket-test/fail/",
        ],
    );
    assert!(!issue.contains(" /") && !issue.contains("\"/"), "{issue}");
    assert!(test.starts_with("#;\n(exn-pred exn:fail:syntax? #rx\"Type Checker\")\n#lang"));
}

#[test]
fn a_hang_is_confirmed_by_waiting() {
    let limits = Limits {
        time: Duration::from_secs(3),
        ..Limits::default()
    };
    let oracle = Oracle::new(shared().racket().clone(), limits);
    let answer = Answer {
        verdict: Verdict::Timeout,
        stderr: String::new(),
        run: None,
        rewrites: Vec::new(),
    };
    let bug = reduce(
        &oracle,
        &case("hangs/poly-recursion-diverges"),
        &answer,
        Duration::ZERO,
    )
    .unwrap();
    let [issue, test] = texts(&Report::confirm(&oracle, &bug).unwrap());
    assert_has(&issue, &["gives no answer", "stopped after 3 seconds"]);
    assert_has(
        &test,
        &["#lang racket/base", "\"(define (relabel f) f)\\n\""],
    );
}

#[test]
fn a_folder_may_hold_the_same_report_already_but_no_other() {
    let bug = bug_in(&case("core/subtype-ignores-context"), Duration::ZERO).unwrap();
    let report = Report::confirm(shared(), &bug).unwrap();
    let folder = tempfile::tempdir().unwrap();
    report.write(folder.path(), false).unwrap();
    report.write(folder.path(), false).unwrap();

    let issue = folder.path().join("report.md");
    fs::write(&issue, "edited").unwrap();
    assert!(matches!(
        report.write(folder.path(), false),
        Err(Error::Occupied(_))
    ));
    assert_eq!(fs::read_to_string(&issue).unwrap(), "edited");
}

#[test]
fn only_what_plain_racket_confirms_is_reported() {
    let text = format!("{};; ```\n", case("core/alias-widens-original"));
    let mut bug = bug_in(&text, Duration::ZERO).unwrap();
    bug.reductions.push(typed("(add1 \"\")"));
    let [issue, _] = written(&bug);
    assert_has(&issue, &[&format!("\n````racket\n{text}````\n")]);

    bug.unreduced = bug.text().to_owned();
    let refusal = Report::confirm(shared(), &bug).err().unwrap();
    assert!(matches!(
        refusal,
        Error::Unconfirmed {
            found: Class::Agree,
            ..
        }
    ));
}

//! Transcripts: each program of `transcripts.txt` is followed by what the checker says of it.
//!
//! `=> accept` also demands a certificate, and `=> paper` one without extensions.
//! `=> reject TEXT` and `=> unsupported TEXT` give part of each message, separated by ` | `.

use crate::analysis::{Analysis, Options, Verdict, analyze};
use crate::calculus::Erasure;

fn analyzed(program: &str, erasure: Erasure, certify: bool) -> Analysis {
    analyze(
        &format!("#lang typed/racket\n{program}"),
        Options { erasure, certify },
    )
}

fn complaint(program: &str, expectation: &str) -> Option<String> {
    let analysis = analyzed(program, Erasure::Corrected, true);
    let messages: Vec<&str> = analysis
        .diagnostics
        .iter()
        .map(|diagnostic| &*diagnostic.message)
        .collect();
    let (word, parts) = expectation.split_once(' ').unwrap_or((expectation, ""));
    let certificate = analysis.certificate.as_ref();
    let is_met = match word {
        "accept" => certificate.is_some_and(|certificate| certificate.is_certified()),
        "paper" => certificate.is_some_and(|certificate| {
            certificate.is_certified() && certificate.extensions().is_empty()
        }),
        _ => {
            analysis.verdict.to_string() == word
                && parts.split(" | ").count() == messages.len()
                && parts
                    .split(" | ")
                    .zip(&messages)
                    .all(|(part, message)| message.contains(part))
        }
    };
    let is_unchanged_by_recording =
        analyzed(program, Erasure::Corrected, false).diagnostics == analysis.diagnostics;
    (!is_met || !is_unchanged_by_recording).then(|| {
        format!(
            "{program}\n  expected: {expectation}\n  found: {} {messages:?} {certificate:?}",
            analysis.verdict
        )
    })
}

#[test]
fn transcripts() {
    let cases = include_str!("transcripts.txt")
        .split("\n\n")
        .filter(|case| !case.starts_with(";;"));
    let complaints: Vec<String> = cases
        .filter_map(|case| {
            let (program, expectation) = case.trim_end().rsplit_once("\n=> ").expect(case);
            complaint(program, expectation)
        })
        .collect();
    assert!(complaints.is_empty(), "\n{}\n", complaints.join("\n\n"));
}

const MAKE: &str = "(define (make [x : Any])
  (lambda ([f : (-> Any Boolean : #:+ (Number @ x))]) (if (f x) (add1 x) 1)))";

#[test]
fn an_erasure_error_names_the_variable_and_its_proposition() {
    let program = format!("{MAKE} ((make (ann \"\" Any)) (lambda ([w : Any]) #t))");
    let analysis = analyzed(&program, Erasure::Corrected, false);
    assert!(analysis.is_erasure_bug());
    let notes = analysis.diagnostics[0].notes.join("\n");
    assert!(
        notes.contains("`x` left scope") && notes.contains("(Number @ x)"),
        "{notes}"
    );
    assert_eq!(
        analyzed(&program, Erasure::Icfp2010, false).verdict,
        Verdict::Accept
    );
}

#[test]
fn an_error_that_both_erasures_find_is_not_blamed_on_erasure() {
    let analysis = analyzed(
        &format!("{MAKE} (make (ann 1 Any)) (add1 'a)"),
        Erasure::Corrected,
        false,
    );
    assert_eq!(analysis.verdict, Verdict::Reject);
    assert!(!analysis.is_erasure_bug());
    assert!(
        analysis.diagnostics[0]
            .notes
            .iter()
            .all(|note| !note.contains("erasure"))
    );
}

#[test]
fn a_definition_whose_type_depends_on_the_erasure_gets_a_warning() {
    let analysis = analyzed(
        &format!("{MAKE} (define armed (make (ann 1 Any))) (define safe (make 1))"),
        Erasure::Corrected,
        false,
    );
    assert_eq!(analysis.verdict, Verdict::Accept);
    let names: Vec<_> = analysis
        .checked
        .unwrap()
        .generous
        .iter()
        .map(|definition| definition.name().to_string())
        .collect();
    assert_eq!(names, ["armed"]);
}

#[test]
fn types_that_double_at_each_step_reach_a_limit() {
    let bindings: String = (0..60)
        .map(|n| format!("[p{} (cons p{n} p{n})]", n + 1))
        .collect();
    let analysis = analyzed(
        &format!("(define (f [p0 : Any]) (let* ({bindings}) p60))"),
        Erasure::Corrected,
        true,
    );
    assert_eq!(analysis.verdict, Verdict::Unsupported);
    assert!(analysis.diagnostics[0].message.contains("limit"));
}

#[test]
fn disjunctions_that_do_not_bear_on_the_goal_are_not_split() {
    let params: String = (0..60)
        .map(|n| format!("[x{n} : Any] [y{n} : Any]"))
        .collect();
    let clauses: String = (0..60)
        .map(|n| format!("[(and (number? x{n}) (string? y{n})) 0]"))
        .collect();
    let analysis = analyzed(
        &format!("(define (f {params}) (cond {clauses} [else (add1 x0)]))"),
        Erasure::Corrected,
        false,
    );
    assert_eq!(analysis.verdict, Verdict::Reject);
}

#[test]
fn nested_loops_are_not_exponential() {
    let clauses: String = (0..14).map(|n| format!("[i{n} (in-range 2)]")).collect();
    let program = format!("(ann (for*/sum ({clauses}) i0) Natural)");
    assert_eq!(complaint(&program, "accept"), None);
}

#[test]
fn a_long_list_of_constants_is_mapped() {
    let numbers: String = (0..3000).map(|n| format!("{n} ")).collect();
    assert_eq!(
        complaint(&format!("(map add1 '({numbers}))"), "accept"),
        None
    );
}

#[test]
fn each_argument_of_a_long_call_gets_its_hint() {
    let entries: String = (0..1000).map(|n| format!("{n} (box {n}) ")).collect();
    let program = format!(
        "(ann (list {}) (Listof (-> Integer Integer)))
         (ann (hash {entries}) (HashTable Integer (Boxof Real)))",
        "(lambda (x) x) ".repeat(1000)
    );
    assert_eq!(complaint(&program, "accept"), None);
}

//! Transcripts: each program of `transcripts.txt` has a name, and is followed by what the checker says of it.
//!
//! ```text
//! # identity-returns-its-arguments-type
//! (define (same [x : Any]) x) (same 5)
//! => accept
//! same : (-> ([x : Any]) Any #:+ (! x False) #:- (: x False) #:object x)
//! _ : 5
//! ```
//!
//! `=> accept` also demands a certificate, and `=> paper` one without extensions. The lines after
//! them pin the type of a definition, or of the last expression, `_`.
//! `=> reject TEXT` and `=> unsupported TEXT` give part of each message, separated by ` | `.
//! `TRANSCRIPT=NAME` runs only those whose name holds `NAME`.

use crate::analysis::{Analysis, Options, Verdict, analyze};
use crate::calculus::{Erasure, Judgment};
use crate::check::errors::show;
use std::collections::BTreeSet;

fn analyzed(program: &str, erasure: Erasure, certify: bool) -> Analysis {
    analyze(
        &format!("#lang typed/racket\n{program}"),
        Options { erasure, certify },
    )
}

/// The line that pins the type of `name`.
fn pin(analysis: &Analysis, name: &str) -> Option<String> {
    let (program, checked) = (analysis.program.as_ref()?, analysis.checked.as_ref()?);
    let defined = checked
        .definitions
        .iter()
        .find(|(var, _)| &**var.name() == name);
    let ty = match (defined, &checked.derivation.as_ref()?.conclusion) {
        (Some((_, ty)), _) => ty,
        (None, Judgment::Typing(_, result)) if name == "_" => &result.ty,
        _ => return None,
    };
    Some(format!("{name} : {}", show(ty, &program.definitions)))
}

fn complaint(program: &str, expectation: &str) -> Option<String> {
    let mut pins = expectation.lines();
    let expectation = pins.next().unwrap();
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
    for expected in pins {
        let found = pin(&analysis, expected.split(" : ").next().unwrap());
        if is_met && found.as_deref() != Some(expected) {
            return Some(format!(
                "{program}\n  expected: {expected}\n  found: {found:?}"
            ));
        }
    }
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
fn each_transcript_gets_its_verdict_and_its_types() {
    let cases = include_str!("transcripts.txt")
        .split("\n\n")
        .filter(|case| !case.starts_with(";;"));
    let (chosen, mut names) = (
        std::env::var("TRANSCRIPT").unwrap_or_default(),
        BTreeSet::new(),
    );
    let complaints: Vec<String> = cases
        .filter_map(|case| {
            let named = case.strip_prefix("# ").and_then(|it| it.split_once('\n'));
            let (name, case) = named.expect(case);
            assert!(names.insert(name), "two transcripts are called {name}");
            let (program, expectation) = case.trim_end().rsplit_once("\n=> ").expect(case);
            let complaint = name
                .contains(&chosen)
                .then(|| complaint(program, expectation))??;
            Some(format!("# {name}\n{complaint}"))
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

#[test]
fn a_large_derivation_shares_its_steps_and_is_certified() {
    const DEFINITIONS: usize = 3_000;
    let define = |n| {
        format!(
            "(define (f{n} [x : (U Number String)]) (if (number? x) (add1 x) (string-length x)))"
        )
    };
    let nodes = |count: usize| {
        let analysis = analyzed(
            &(0..count).map(define).collect::<String>(),
            Erasure::Corrected,
            true,
        );
        assert!(analysis.certificate.unwrap().is_certified());
        let root = analysis.checked.unwrap().derivation.unwrap();
        let (mut seen, mut pending) = (BTreeSet::new(), vec![&root]);
        while let Some(node) = pending.pop() {
            if seen.insert(std::sync::Arc::as_ptr(node)) {
                pending.extend(&node.premises);
            }
        }
        seen.len()
    };
    assert!(nodes(DEFINITIONS) * 10 < nodes(100) * (DEFINITIONS / 100) * 9);
}

#[test]
fn a_rejection_that_rests_on_a_false_library_type_says_so() {
    let programs = [
        ("acos", "(define (f [x : Float]) : Float (acos x))"),
        (
            "regexp-replace",
            "(regexp-replace \"a\" \"a\" (λ ([s : String] . [more : String *]) s))",
        ),
    ];
    for (name, program) in programs {
        let notes = &analyzed(program, Erasure::Corrected, false).diagnostics[0].notes;
        let note = format!("Typed Racket's type for `{name}`, which is false");
        assert!(notes.iter().any(|it| it.contains(&note)), "{notes:?}");
    }
}

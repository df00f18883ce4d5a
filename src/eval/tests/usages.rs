//! The library's types are precise enough for what Typed Racket accepts.

use super::{racket_tool, succeed};
use crate::analysis::{Options, Verdict, analyze};
use crate::eval::{self, Limits, Outcome};
use crate::syntax::reader;

const DEFINITIONS: &str = r#"#lang typed/racket
(require racket/flonum racket/fixnum)
(define integers : (Listof Integer) '(1 2 3))
(define strings : (Listof String) '("a" "b" "c"))
(define mixed : (Listof (U Integer String)) '(1 "a"))
(define rows : (Listof (Listof Integer)) '((1) (2 3)))
(define entries : (Listof (Pairof Symbol Integer)) '((a . 1)))
"#;
const USAGES: &str = include_str!("usages.rktd");

#[test]
fn typed_racket_accepts_the_usages() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("usages.rkt");
    std::fs::write(&file, format!("{DEFINITIONS}{USAGES}")).unwrap();
    succeed(racket_tool("raco").arg("make").arg(file));
}

#[test]
fn each_usage_is_accepted_and_runs() {
    let mut failures = Vec::new();
    for usage in reader::read_datums(USAGES).unwrap() {
        let analysis = analyze(&format!("{DEFINITIONS}{usage}"), Options::default());
        let outcome = analysis
            .program
            .map(|program| eval::run(&program, Limits::default()).outcome);
        if analysis.verdict != Verdict::Accept || !matches!(outcome, Some(Outcome::Value(_))) {
            let messages: Vec<_> = analysis
                .diagnostics
                .iter()
                .map(|diagnostic| &diagnostic.message)
                .collect();
            failures.push(format!("{usage}\n  {messages:?} {outcome:?}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn a_rejection_that_rests_on_a_false_type_says_which() {
    let notes = |body: &str| {
        let analysis = analyze(&format!("#lang typed/racket\n{body}"), Options::default());
        assert_eq!(analysis.verdict, Verdict::Reject);
        analysis.diagnostics[0].notes.concat()
    };
    assert!(
        notes("(λ ([x : Float]) (ann (tan (acos x)) Float))").contains("`acos`, which is false")
    );
    assert!(!notes("(λ ([x : Float]) (ann (acos x) Integer))").contains("false"));
    assert!(!notes("(λ ([x : Float]) (ann (sqrt x) Float))").contains("false"));
}

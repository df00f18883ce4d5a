//! A test for Typed Racket's own suite, which fails until the bug is fixed. There,
//! a module in `succeed/` must run, and one in `fail/` must raise what the
//! `exn-pred` comment at its top describes.

use crate::analysis::Verdict;
use crate::oracle;
use crate::report::Report;
use crate::syntax::reader::{Datum, DatumKind};

/// How often the test of an unstable verdict asks for one.
const TRIES: usize = 60;

enum Shape {
    Succeeds,
    Fails,
    /// The program is quoted and only expanded: it is not known to be good or bad,
    /// its run does not end well, or one verdict would show nothing.
    GetsOneVerdict,
}

fn shape(report: &Report) -> Shape {
    let opinion = &report.comparison.opinion;
    let ends_well = || {
        opinion
            .run()
            .is_some_and(|run| matches!(run.outcome, crate::eval::Outcome::Value(_)))
    };
    match opinion.analysis.verdict {
        _ if report.bug.racket == oracle::Verdict::Unstable => Shape::GetsOneVerdict,
        Verdict::Accept if ends_well() => Shape::Succeeds,
        Verdict::Reject => Shape::Fails,
        Verdict::Accept | Verdict::Unsupported => Shape::GetsOneVerdict,
    }
}

pub fn folder(report: &Report) -> &'static str {
    match shape(report) {
        Shape::Fails => "typed-racket-test/fail/",
        Shape::Succeeds | Shape::GetsOneVerdict => "typed-racket-test/succeed/",
    }
}

pub fn test(report: &Report) -> String {
    let program = report.program();
    let analysis = &report.comparison.opinion.analysis;
    match shape(report) {
        Shape::Succeeds => program.to_owned(),
        Shape::Fails if analysis.program.is_some() => {
            format!("#;\n(exn-pred exn:fail:syntax? #rx\"Type Checker\")\n{program}")
        }
        Shape::Fails => format!("#;\n(exn-pred exn:fail:syntax?)\n{program}"),
        Shape::GetsOneVerdict => expanding(report),
    }
}

fn expanding(report: &Report) -> String {
    let line = |line: &str| format!("\n   {}", Datum::from(DatumKind::String(line.into())));
    let lines: String = report.program().split_inclusive('\n').map(line).collect();
    let tries = if report.bug.racket == oracle::Verdict::Unstable {
        TRIES
    } else {
        1
    };
    let expected = match report.comparison.opinion.analysis.verdict {
        Verdict::Accept => "#t",
        Verdict::Reject => "#f",
        Verdict::Unsupported => "(accepted?)",
    };
    format!(
        r#"#lang racket/base

(define program
  (string-append{lines}))

(define (accepted?)
  (parameterize ([current-namespace (make-base-namespace)]
                 [read-accept-reader #t])
    (with-handlers ([exn:fail:syntax? (lambda (e) #f)])
      (expand (read-syntax 'program (open-input-string program)))
      #t)))

(define expected {expected})
(for ([try (in-range {tries})])
  (unless (eq? (accepted?) expected)
    (error "wrong verdict on try" try)))
"#
    )
}

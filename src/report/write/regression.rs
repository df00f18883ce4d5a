//! A test for Typed Racket's own suite, which fails until the bug is fixed. There,
//! a module in `succeed/` must run, and one in `fail/` must raise what the
//! `exn-pred` comment at its top describes.

use crate::analysis::Verdict;
use crate::oracle;
use crate::report::Report;
use crate::report::bug::Test;
use crate::syntax::reader::{Datum, DatumKind};

/// How often the test of an unstable verdict asks for one.
const TRIES: usize = 60;

enum Shape {
    Succeeds,
    Fails,
    /// The program is quoted and only expanded: it is not known to be good or bad,
    /// its run does not end well, or one verdict would show nothing.
    GetsOneVerdict,
    /// The program is quoted and run. A fix may change the checker or what it believes in.
    IsRejectedOrRuns,
    RunsAlikeBothWays,
}

fn shape(report: &Report) -> Shape {
    let opinion = &report.opinion;
    let ends_well = || {
        opinion
            .run()
            .is_some_and(|run| matches!(run.outcome, crate::eval::Outcome::Value(_)))
    };
    match opinion.analysis.verdict {
        _ if report.bug.racket == oracle::Verdict::Unstable => Shape::GetsOneVerdict,
        _ if report.optimized.is_some() => Shape::RunsAlikeBothWays,
        _ if report.bug.test != Test::Class => Shape::IsRejectedOrRuns,
        Verdict::Accept if ends_well() => Shape::Succeeds,
        Verdict::Reject => Shape::Fails,
        Verdict::Accept | Verdict::Unsupported => Shape::GetsOneVerdict,
    }
}

pub fn folder(report: &Report) -> &'static str {
    match shape(report) {
        Shape::Fails => "typed-racket-test/fail/",
        _ => "typed-racket-test/succeed/",
    }
}

pub fn test(report: &Report) -> String {
    let program = report.program();
    let analysis = &report.opinion.analysis;
    match shape(report) {
        Shape::Succeeds => program.to_owned(),
        Shape::Fails if analysis.program.is_some() => {
            format!("#;\n(exn-pred exn:fail:syntax? #rx\"Type Checker\")\n{program}")
        }
        Shape::Fails => format!("#;\n(exn-pred exn:fail:syntax?)\n{program}"),
        Shape::GetsOneVerdict => expanding(report),
        Shape::IsRejectedOrRuns => running(
            report,
            ";; The checker may reject the program. If it does not, the program must run.\n\
             (with-handlers ([exn:fail:syntax? void])\n  (void (output #:optimize? #f)))",
        ),
        Shape::RunsAlikeBothWays => running(
            report,
            "(define (outcome optimize?)\n  \
               (with-handlers ([exn:fail? (lambda (e) 'error)])\n    (output #:optimize? optimize?)))\n\n\
             (unless (equal? (outcome #t) (outcome #f))\n  (error \"the optimizer changes the run\"))",
        ),
    }
}

fn quoted(report: &Report) -> String {
    let line = |line: &str| format!("\n   {}", Datum::from(DatumKind::String(line.into())));
    let lines: String = report.program().split_inclusive('\n').map(line).collect();
    format!("#lang racket/base\n\n(define program\n  (string-append{lines}))")
}

fn running(report: &Report, test: &str) -> String {
    format!(
        r#"{}

(define (output #:optimize? optimize?)
  (define out (open-output-string))
  (define environment (environment-variables-copy (current-environment-variables)))
  (environment-variables-set! environment #"PLT_TR_NO_OPTIMIZE" (and (not optimize?) #"1"))
  (parameterize ([current-namespace (make-base-namespace)]
                 [current-environment-variables environment]
                 [current-output-port out]
                 [read-accept-reader #t])
    (parameterize ([current-module-declare-name (make-resolved-module-path 'program)])
      (eval (read-syntax 'program (open-input-string program))))
    (dynamic-require ''program #f))
  (get-output-string out))

{test}
"#,
        quoted(report)
    )
}

fn expanding(report: &Report) -> String {
    let program = quoted(report);
    let tries = if report.bug.racket == oracle::Verdict::Unstable {
        TRIES
    } else {
        1
    };
    let expected = match report.opinion.analysis.verdict {
        Verdict::Accept => "#t",
        Verdict::Reject => "#f",
        Verdict::Unsupported => "(accepted?)",
    };
    format!(
        r#"{program}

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

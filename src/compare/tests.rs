//! The classes, on real runs of both sides. Where a test needs Typed Racket to
//! be wrong in a way that it is not, it takes the run of the untyped program.

use super::*;
use crate::oracle::tests::shared;
use crate::oracle::{Answer, Ending, Subject, Task};

/// Typed Racket lets this through, and lamtr does not. `lie` gives its argument the type `Number`.
const LIE: &str = "
(define (make [x : Any]) (lambda ([f : (-> Any Boolean : #:+ (Number @ x))]) (if (f x) x 1)))
(define (same [v : Any]) : Any v)
(define (lie [v : Any]) : Number ((make (same v)) (lambda ([w : Any]) #t)))
";

fn program(body: &str) -> String {
    format!("#lang typed/racket/base\n{body}")
}

fn answer(text: &str) -> Answer {
    shared().fast(&Subject::from_text(text), Task::Run).unwrap()
}

fn finding(body: &str) -> Finding {
    let text = program(body);
    classify(&Opinion::of(&text), &answer(&text))
}

fn gist(finding: &Finding) -> (Class, Option<RunResult>) {
    (finding.class, finding.run)
}

/// lamtr's opinion of `ours`, held against what Racket does with the untyped `theirs`.
fn against_untyped(ours: &str, theirs: &str) -> Finding {
    classify(
        &Opinion::of(&program(ours)),
        &answer(&format!("#lang racket/base\n{theirs}")),
    )
}

#[test]
fn a_stuck_run_that_racket_shares_is_unsound() {
    let finding = finding(&format!("{LIE} (displayln \"before\") (add1 (lie \"\"))"));
    assert_eq!(gist(&finding), (Class::Unsound, Some(RunResult::TypeError)));
    assert_eq!(
        (finding.cause, &*finding.reason),
        (Cause::Erasure, "add1: contract violation")
    );
}

#[test]
fn every_way_of_getting_stuck_is_a_type_error() {
    let stuck = [
        "(5 1)",
        "((lambda (x) x))",
        "(add1 (values 1 2))",
        "(map add1 5)",
    ];
    for body in stuck {
        let finding = against_untyped(body, body);
        assert_eq!(
            (finding.class, finding.cause),
            (Class::Unsound, Cause::Other),
            "{body}"
        );
    }
}

#[test]
fn an_ill_formed_type_does_not_silence_the_witness() {
    let finding = against_untyped("(define x : No-Such-Type \"\") (add1 x)", "(add1 \"\")");
    assert_eq!(finding.class, Class::Unsound);
}

#[test]
fn text_that_looks_like_a_type_error_is_none() {
    let forged = r#""add1: contract violation\n  expected: number?\n  given: \"\"""#;
    let cases = [
        (format!("(displayln {forged})"), RunResult::Ok),
        (format!("(error {forged})"), RunResult::Error),
        (
            format!("(error {forged}) (add1 (lie \"\"))"),
            RunResult::Error,
        ),
        (
            "(car (ann '() (Listof Number)))".to_owned(),
            RunResult::Error,
        ),
        ("(/ (lie 1) 0)".to_owned(), RunResult::Error),
    ];
    for (body, run) in cases {
        if !body.contains("lie") {
            assert_eq!(gist(&finding(&body)), (Class::Agree, Some(run)), "{body}");
        }
        assert_eq!(
            gist(&finding(&format!("{LIE} {body}"))),
            (Class::Suspect, Some(run)),
            "{body}"
        );
    }
}

#[test]
fn both_witnesses_must_tell_of_the_same_failure() {
    for theirs in [
        "(error \"other\")",
        "(car '())",
        "(display 1) (add1 'other)",
    ] {
        let finding = against_untyped("(add1 \"\")", theirs);
        assert_eq!(
            gist(&finding),
            (Class::Suspect, Some(RunResult::Error)),
            "{theirs}"
        );
    }
}

#[test]
fn a_run_that_differs_from_the_evaluators_is_lamtrs_bug() {
    let cases = [
        (
            "1 2",
            "1 3",
            r#"on line 2 lamtr prints "2\n", Racket "3\n""#,
        ),
        (
            "1 2",
            "1",
            r#"on line 2 lamtr prints "2\n", Racket nothing"#,
        ),
        (
            "1",
            "1 (add1 \"\")",
            "only Racket's run fails: add1: contract violation",
        ),
        ("(error \"no\")", "", "only lamtr's run fails: no"),
        (
            "(error \"no\")",
            "(add1 \"\")",
            r#"lamtr's run fails with "no", Racket's with "add1: contract violation""#,
        ),
    ];
    for (ours, theirs, reason) in cases {
        let finding = against_untyped(ours, theirs);
        assert_eq!((finding.class, &*finding.reason), (Class::LamtrBug, reason));
    }
}

#[test]
fn lamtr_is_not_blamed_for_what_racket_leaves_open() {
    let open = [
        "(random 1000000000)",
        "(list (lambda () 1) add1 number->string >)",
        "(define (f) (lambda ([x : Any]) x)) (displayln (f))",
        "(displayln \"/usr/share/racket/collects/racket\")",
    ];
    for body in open {
        assert_eq!(
            gist(&finding(body)),
            (Class::Agree, Some(RunResult::Ok)),
            "{body}"
        );
    }
}

#[test]
fn a_run_that_was_cut_short_accuses_nobody() {
    for ending in [Ending::Timeout, Ending::OutOfMemory, Ending::TooMuchOutput] {
        let mut cut_short = answer(&program("1"));
        cut_short.run.as_mut().unwrap().ending = ending;
        let class = |body| classify(&Opinion::of(&program(body)), &cut_short).class;
        assert_eq!(
            (class("1 2"), class("1 (add1 \"\")")),
            (Class::Agree, Class::Suspect)
        );
    }
}

#[test]
fn a_run_out_of_fuel_accuses_nobody() {
    let ours = Opinion::of(&program("(let loop : Nothing () (loop))"));
    let program = ours.analysis.program.as_ref().unwrap();
    let out_of_fuel = crate::eval::run(program, crate::eval::Limits::with_fuel(1000));
    let theirs = answer(&self::program("1 2 3")).run.unwrap();
    assert_eq!(runs::difference(&out_of_fuel, &theirs), None);
}

#[test]
fn a_derivation_that_the_kernel_refuses_is_lamtrs_bug() {
    use crate::analysis::{Options, analyze};
    let text = include_str!("../../testsuite/core/curried-predicate.rkt");
    let mut opinion = Opinion::of(text);
    let unsound = Options {
        erasure: crate::calculus::Erasure::Icfp2010,
        certify: true,
    };
    opinion.analysis = analyze(text, unsound);
    let finding = classify(&opinion, &answer(text));
    assert_eq!(finding.class, Class::LamtrBug);
    assert!(
        finding.reason.starts_with("the kernel refuses"),
        "{}",
        finding.reason
    );
}

fn judged(body: &str) -> Comparison {
    let subject = Subject::from_text(program(body));
    Judge::new(shared()).judge(&subject).unwrap()
}

/// The optimizer of every Racket up to 8.18 turns the integer into an infinity first.
const MISCOMPILED: &str = "(- (expt 7 400) +inf.0)";

#[test]
fn a_difference_that_racket_leaves_open_is_no_miscompilation() {
    let open = [
        "(car (cons (random 1000000) 0))",
        "(define (f [x : Float]) (+ x 1.0)) (let ([y (f (exact->inexact (random 1 2)))]) (eq? (+ y 0.0) y))",
        "(car (cons (current-inexact-milliseconds) 0))",
        "(define (f [x : Float]) (real->floating-point-bytes (- x) 8)) (f +nan.0)",
        "(thread-wait (thread (λ () (display (- (expt 7 400) +inf.0)))))",
    ];
    for body in open {
        let found = judged(body);
        assert!(found.optimized.is_none(), "{body}: {:?}", found.finding);
    }
}

#[test]
fn the_wording_of_a_caught_error_is_no_miscompilation() {
    let half = "(require racket/list) (define (half [xs : (Listof Float)]) (/ (first xs) 2.0))";
    let uses = [
        "(with-handlers ([exn:fail? exn-message]) (half '()))",
        "(with-handlers ([exn:fail? (λ ([e : exn]) (eprintf \"~a\\n\" (exn-message e)))]) (half '()))",
        "(require typed/rackunit) (check-exn #rx\"first\" (λ () (half '())))",
        "(require typed/rackunit) (check-not-exn (λ () (half '())))",
    ];
    for body in uses {
        let found = judged(&format!("{half} {body}"));
        let result = (found.finding.class, found.finding.run);
        assert_eq!(result, (Class::Agree, Some(RunResult::Ok)), "{body}");
    }
    let found = judged(&format!("{half} {MISCOMPILED} {}", uses[0]));
    assert_eq!(found.finding.class, Class::Miscompiled);
}

#[test]
fn a_miscompilation_beside_a_random_number_that_is_not_shown_is_found() {
    let found = judged(&format!("(define unused (random 2)) {MISCOMPILED}"));
    assert_eq!(found.finding.class, Class::Miscompiled);
}

#[test]
fn an_unsafe_import_that_lies_accuses_nobody() {
    let found = judged(
        "(module liar racket/base (provide x) (define x 1))
         (require typed/racket/unsafe)
         (unsafe-require/typed 'liar [x Float])
         (+ x 1.0)",
    );
    assert!(!found.finding.class.is_accusation(), "{:?}", found.finding);
}

#[test]
fn an_import_that_the_evaluator_cannot_run_is_not_lamtrs_bug() {
    let found = judged(
        "(module m racket/base (provide f) (displayln 'loaded) (define (f) 1))
         (require/typed 'm [f (-> Integer)])
         (define-syntax-rule (twice e) (+ e e))
         (twice (f))",
    );
    assert_eq!(gist(&found.finding), (Class::Agree, Some(RunResult::Ok)));
    assert_eq!(found.opinion.analysis.expanded.unwrap().assumed, ["f"]);
}

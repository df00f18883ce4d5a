//! Reductions, witnesses and reports, against the real Racket.

mod edits;
mod reports;
mod witnesses;

use super::*;
use crate::compare::Cause;
use crate::eval::Redex;
use crate::oracle::tests::shared;

/// No test waits for this.
const AMPLE: Duration = Duration::from_secs(3_600);

fn case(name: &str) -> String {
    std::fs::read_to_string(format!(
        "{}/testsuite/{name}.rkt",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

fn typed(body: &str) -> String {
    format!("#lang typed/racket/base\n{body}\n")
}

fn bug_in(text: &str, budget: Duration) -> Result<Bug, Error> {
    let oracle = shared();
    let answer = oracle.fast(&Subject::from_text(text), Task::Run)?;
    reduce(oracle, text, &answer, budget)
}

fn reduced(text: &str) -> Bug {
    bug_in(text, AMPLE).unwrap()
}

fn failing(primitive: &str) -> Option<Redex> {
    Some(Redex::Primitive(primitive.to_owned()))
}

#[test]
fn the_same_program_is_reduced_the_same_way() {
    let expected = "\
(define (f [x : Any])
  (lambda ([g : (Any -> Boolean : #:+ (Number @ x))]) (if (g 0) (add1 x) 1)))
((f (ann \"\" Any)) (lambda ([y : Any]) #t))";
    for _ in 0..2 {
        assert_eq!(
            reduced(&case("core/curried-predicate")).text(),
            typed(expected)
        );
    }
}

#[test]
fn a_reduction_keeps_to_the_bug_that_the_run_hits() {
    // Both bugs can fail in `add1`, and the one that is not reached is the smaller.
    let unreached =
        "(define (h [x : Any]) (define (k) b) (add1 x) (define b (assert x number?)) b)";
    let bug = reduced(&format!(
        "{}{unreached}\n(h \"\")",
        case("data/dep-lambda-mutated-param")
    ));
    assert_eq!(
        (bug.class, bug.cause, &bug.redex),
        (Class::Unsound, Cause::Other, &failing("add1"))
    );
    assert!(
        bug.text().contains("set!") && !bug.text().contains("assert"),
        "{}",
        bug.text()
    );
}

#[test]
fn a_wrong_rejection_is_reduced_at_the_place_of_its_error() {
    let text = format!(
        "{}(define (g [x : Number]) (let ([y (ann x Any)]) (sub1 x)))",
        case("core/let-result-loses-prop")
    );
    let bug = reduced(&text);
    assert_eq!(
        bug.text(),
        typed("(define (f [x : Any]) (if (let ([y (number? x)]) y) (add1 x) 0))")
    );
}

#[test]
fn a_wrong_rejection_is_not_reduced_to_dead_code() {
    let bug = reduced(&case("core/arg-object-dropped"));
    assert!(bug.text().contains("(add1 z)"), "{}", bug.text());
}

#[test]
fn without_time_the_program_stays_as_it_is() {
    let text = case("core/curried-predicate");
    let bug = bug_in(&text, Duration::ZERO).unwrap();
    assert!(bug.out_of_time);
    assert_eq!(bug.text(), text);
}

#[test]
fn agreement_and_unsupported_programs_are_refused() {
    let refusal = |body| bug_in(&typed(body), AMPLE).unwrap_err().to_string();
    assert!(refusal("(add1 1)").ends_with("both accept this program"));
    assert!(refusal("(add1 \"\")").ends_with("both reject this program"));
    assert!(refusal("(let/cc k : Any 1)").contains("cannot judge this program"));
}

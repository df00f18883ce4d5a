//! What a worker says of a program does not depend on what it has seen before.

use super::*;
use Verdict::{Accept, Crash, Reject};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

/// Each either leaves something in the checker or in the process, or would notice.
const PROGRAMS: &[(Verdict, &str)] = &[
    (
        Accept,
        "(define-type T String) (: f (-> T T)) (define (f x) x) (provide f)",
    ),
    (Reject, "(f \"\")"),
    (Reject, "(ann \"\" T)"),
    (
        Accept,
        "(define-type T Number) (define (f [x : T]) (add1 x)) f",
    ),
    (
        Accept,
        "(define add1 \"shadowed\") (define x : Any 1) (set! x 2)",
    ),
    (Accept, "(define x : Any 1) (if (number? x) (add1 x) 0)"),
    (Accept, "(error \"what follows is dead code\")"),
    (Reject, "(add1 \"alive\")"),
    (Reject, "(when (read) (add1 \"alive under a test\"))"),
    (Reject, "(: declared-only Number)"),
    (
        Accept,
        "(struct s ([a : String])) (string-length (s-a (s \"\")))",
    ),
    (
        Reject,
        "(struct s ([a : Number])) (string-length (s-a (s 1)))",
    ),
    (Accept, "(struct s ([a : String]) #:prefab) (s \"\")"),
    (
        Reject,
        "(struct s ([a : String]) #:prefab) (define x (read)) (when (s? x) (string-length (s-a x)))",
    ),
    (
        Accept,
        "(define-type (L a) (U Null (Pairof a (L a)))) (ann '(1) (L Number))",
    ),
    (
        Reject,
        "(define-type (L a) (U Void (Pairof a (L a)))) (ann '(1) (L Number))",
    ),
    (Reject, "(: add1 (-> String String)) 1"),
    (
        Crash,
        "(add1 \"pending\") (ann ((letrec ([lp (lambda (a b) a)]) lp) 1) Any)",
    ),
    (Reject, "(define-predicate p? (-> Any))"),
    (Accept, "(cast 1 Number)"),
    (
        Accept,
        "#:with-refinements (: n (Refine (n : 1) (= n 7))) (define n 1) (if (= n 7) 0 (add1 'a))",
    ),
    (
        Accept,
        "#:with-refinements (ann (+ 1 2) (Refine (n : Integer) (= n 3)))",
    ),
    (Reject, "(ann (+ 1 2) (Refine (n : Integer) (= n 3)))"),
    (
        Accept,
        "#:no-optimize (define v : Any 1) (assert v number?) (add1 v)",
    ),
    (Reject, "(define v : Any 1) (add1 v)"),
    (Accept, "(define (g #:k [k : Number 1]) k) (g #:k 2)"),
    (Reject, "(define (g #:j [k : Number 1]) k) (g #:k 2)"),
    (
        Accept,
        "(print-as-expression #f) (print-box #f) (close-output-port (current-error-port)) (exit 3)",
    ),
    (
        Accept,
        "(putenv \"LEFT\" \"behind\") (random-seed 1) (current-output-port (open-output-bytes)) 1",
    ),
    (Accept, "(list 'a (box 1) (getenv \"LEFT\"))"),
];

#[test]
fn answers_are_the_same_in_any_order() {
    // An oracle of its own, so that one worker meets them all.
    let oracle = oracle(Limits::default());
    let mut order: Vec<usize> = (0..PROGRAMS.len()).collect();
    let mut first_answers = vec![None; PROGRAMS.len()];
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..5 {
        order.shuffle(&mut random);
        for &index in &order {
            let (verdict, body) = PROGRAMS[index];
            let answer = oracle.fast(&typed(body), Task::Run).unwrap();
            assert_eq!(answer.verdict, verdict, "{body}: {}", answer.stderr);
            let messages = answer.messages("program.rkt");
            let places: Vec<_> = messages.iter().map(|it| it.place).collect();
            let gist = (places, answer.run.map(|run| (run.stdout, run.ending)));
            let first = first_answers[index].get_or_insert(gist.clone());
            assert_eq!(*first, gist, "{body}");
        }
    }
    let last = first_answers.pop().flatten().and_then(|(_, run)| run);
    assert_eq!(last, Some(("'(a #&1 #f)\n".to_owned(), Ending::Finished)));
}

//! The monitor against the real Racket.

mod corpus;

use super::*;
use crate::oracle::Ending;
use crate::oracle::tests::shared;
use std::fs;
use std::path::Path;

fn typed(body: &str) -> Subject {
    Subject::from_text(format!("#lang typed/racket\n{body}"))
}

fn watched(subject: &Subject) -> Monitored {
    let run = shared().monitor(subject).unwrap();
    assert!(run.answer.run.is_some(), "{}", run.answer.stderr);
    run
}

fn belief_in(body: &str) -> Belief {
    watched(&typed(body)).belief.expect(body)
}

fn assert_silent(subject: &Subject) {
    let run = watched(subject);
    assert!(run.checks > 0);
    assert_eq!(run.belief, None);
    let run = run.answer.run.unwrap();
    assert_eq!(run.ending, Ending::Finished, "{}", run.stderr);
}

const FALSE_ANGLE: &str = "(angle (ann +nan.0 Positive-Real))";

#[test]
fn a_false_result_is_blamed_on_its_call_with_the_arrow_and_the_entry() {
    let program = typed(&format!("(define (f)\n  {FALSE_ANGLE})\n(add1 (f))"));
    let belief = shared().monitor_fresh(&program).unwrap().belief.unwrap();
    assert_eq!((belief.line, belief.column), (3, 2));
    assert_eq!(
        belief.sentence(),
        format!("Typed Racket gives `{FALSE_ANGLE}` the type `Zero`, but its value is `+nan.0`")
    );
    let call = belief.blamed.unwrap();
    assert_eq!(call.arrow.unwrap(), "(-> Positive-Real Zero)");
    let entry = call.entry.unwrap();
    let sources = corpus::packages().join("typed-racket-lib");
    let text = fs::read_to_string(sources.join(entry.file)).unwrap();
    let line = text.lines().nth(entry.line as usize - 1).unwrap();
    assert!(line.contains("[angle"), "{line}");
}

#[test]
fn the_variants_of_the_erasure_bug_have_one_cause() {
    let predicate = "(-> Any Boolean : #:+ (Number @ x))";
    let variants = [
        format!("(λ ([g : {predicate}]) (if (g 0) 0 1))"),
        format!("(λ [gs : {predicate} *] (if ((car gs) 0) 0 1))"),
        format!("(let ([x : Any x]) (λ ([g : {predicate}]) (if (g 0) 0 1)))"),
        "(λ ([g : (-> ([w : Any]) Any #:object x)]) (list (g 0)))".to_owned(),
    ];
    for function in variants {
        let belief = belief_in(&format!(
            "(define (f [x : Any]) {function}) ((f (ann \"\" Any)) (λ ([y : Any]) #t))"
        ));
        assert_eq!(belief.cause().as_deref(), Some("erasure"), "{function}");
    }
}

#[test]
fn each_kind_of_false_belief_names_its_cause() {
    let cases = [
        (
            "((make-predicate Nonnegative-Real) +nan.0)",
            Kind::Proposition,
            "make-predicate",
        ),
        (
            "(: f (All (T ...) (-> T ... T Any))) (define (f . l) (if (pair? l) 1 0)) (f 1)",
            Kind::Outcome,
            "test:ListDots",
        ),
        (
            "(define b : (Boxof Any) (box \"\"))
             (define (f [v : Any] [k : (Boxof String)]) (when (equal? v k) (set-box! b 0) v))
             (f b (box \"\"))",
            Kind::Narrowing,
            "narrowing:equal?",
        ),
        (
            "(check-duplicates '(1 b) (λ ([x : Symbol] [y : Symbol]) (eq? x y)))",
            Kind::Argument,
            "check-duplicates",
        ),
        (
            "(: f (-> Any Boolean : #:+ (False @ cdr 0) #:- (! False @ cdr 0)))
             (define (f x) (and (pair? x) (not (cdr x))))
             (list (if (f f) 0 1))",
            Kind::Result,
            "path-on-non-pair",
        ),
        (
            "(: f (-> ([x : Any]) (-> ([y : Any]) Boolean #:+ (: x String))))
             (define (f x) (set! x 1) (λ (y) #t))
             (list ((f 0) 0))",
            Kind::Proposition,
            "assigned-dependent-parameter",
        ),
        (
            "(: call (All (A B) (-> (-> A B) A B))) (define (call f x) (f x))
             (list ((call (λ ([x : Any]) (λ ([y : Any]) (string? x))) \"\") 0))",
            Kind::Proposition,
            "inference-out-of-scope",
        ),
        (
            "#:with-refinements (define x : (Refine (n : 1) (= n 7)) 1)",
            Kind::Literal,
            "literal:Intersection",
        ),
        (
            "(define c% (class object% (super-new) (field [a : String \"\"]) (define/public (m) (void a))))
             (define o : (Object (field [a Any]) [m (-> Any)]) (new c%))
             (set-field! a o 0) (send o m)",
            Kind::Field,
            "object-field",
        ),
    ];
    for (body, kind, cause) in cases {
        let belief = belief_in(body);
        assert_eq!((belief.kind, belief.cause()), (kind, Some(cause.into())));
    }
}

#[test]
fn a_call_inside_the_expansion_of_a_macro_is_not_taken_for_the_whole_form() {
    let belief = belief_in("(for ([x (in-string \"abc\" 2 -1 -1)]) x)");
    assert_eq!(belief.cause().as_deref(), Some("normalise-inputs"));
    let start = "Typed Racket gives the call of `normalise-inputs` in the expansion of `(for ";
    assert!(belief.sentence().starts_with(start), "{belief:?}");
    let belief = belief_in("(range (ann 9 Positive-Integer) (ann 0 Byte) -1) (range 300 0 -100)");
    assert_eq!(belief.cause().as_deref(), Some("range"));
}

#[test]
fn the_value_that_ends_a_sequence_is_not_taken_for_an_element() {
    assert_silent(&typed(
        "(for ([x (open-input-string \"ab\")]) (display x))
         (define lines (in-lines (open-input-string \"a\")))
         (for ([x lines] [i 3]) (display x))
         (for/list : (Listof Char) ([x (values (in-input-port-chars (open-input-string \"a\")))]) x)",
    ));
    let belief = belief_in(
        "(define s : (Sequenceof Byte) (in-range 300 0 -100)) (for ([x : Byte s]) (list x))",
    );
    assert_eq!(belief.actual, "300");
}

#[test]
fn a_belief_with_two_suspects_gets_no_name() {
    let belief = belief_in(
        "(define l (map (λ ([x : Any]) (λ ([y : Any]) (number? x))) (list 1)))
         (: f (-> ([x : Any]) (-> ([y : Any]) Boolean #:+ (: x String))))
         (define (f x) (set! x 1) (λ (y) #t))
         (list ((f 0) 0))",
    );
    assert_eq!((belief.suspects.len(), belief.cause()), (2, None));
}

#[test]
fn a_function_that_accepts_too_much_is_named_though_no_belief_is_false() {
    let run = watched(&typed("(exact? (ann \"\" Any))"));
    assert_eq!((run.cause(), run.belief), (Some("exact?".into()), None));
}

#[test]
fn a_belief_that_fails_late_in_a_hot_loop_is_caught() {
    let belief = belief_in(
        "(for ([i (in-range 100000)]) (angle (ann (if (= i 99999) +nan.0 1.0) Positive-Real)))",
    );
    assert_eq!(belief.actual, "+nan.0");
}

#[test]
fn a_loop_of_tail_calls_takes_no_space() {
    assert_silent(&typed(
        "(: down (-> Integer Integer))
         (define (down n)
           (if (zero? n)
               (length (continuation-mark-set->context (current-continuation-marks)))
               (apply down (list (sub1 n)))))
         (unless (= (down 1) (down 1000)) (error \"the stack grew\"))",
    ));
}

#[test]
fn required_modules_and_test_submodules_are_watched() {
    let folder = tempfile::tempdir().unwrap();
    let library =
        format!("#lang typed/racket/base #:no-optimize\n(provide f) (define (f) {FALSE_ANGLE})");
    fs::write(folder.path().join("library.rkt"), library).unwrap();
    let main = "#lang racket/base\n(module+ test (require \"library.rkt\") (f))";
    let subject = Subject::from_file(&folder.path().join("main.rkt"), main.into());
    let belief = watched(&subject).belief.unwrap();
    assert_eq!((&*belief.file, belief.line), ("library.rkt", 2));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn what_is_unsafe_is_the_programmers_promise() {
    let import = "(require typed/racket/unsafe racket/unsafe/ops)
        (unsafe-require/typed racket/base [(values wrong) (-> Any String)])";
    let run = watched(&typed(&format!(
        "{import} (define x (wrong 1)) (list x) {FALSE_ANGLE}"
    )));
    assert!(run.trusting);
    assert_eq!(run.cause().as_deref(), Some("angle"));
    assert_silent(&typed(
        "(require racket/unsafe/ops)
         (define big (assert (sub1 (expt 2 60)) fixnum?))
         (when (positive? big) (let ([x (unsafe-fx+ big big)]) (list x)))",
    ));
}

/// A typed program, with `library.rkt` beside it.
fn beside(library: &str, body: &str) -> Monitored {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("library.rkt"), library).unwrap();
    let main = format!("#lang typed/racket\n(require \"library.rkt\")\n{body}");
    watched(&Subject::from_file(
        &folder.path().join("main.rkt"),
        main.into(),
    ))
}

#[test]
fn a_promise_may_be_made_in_another_module() {
    let cases = [
        (
            "#lang racket/base\n(require typed/racket/unsafe) (provide (rename-out [unsafe-require/typed trust]))",
            "(trust racket/base [string-length (-> String String)]) (displayln (string-length \"a\"))",
        ),
        (
            "#lang s-exp typed-racket/base-env/extra-env-lang\n(require (only-in racket/base [string-length size]))
             (type-environment [size (-> -String -String)])",
            "(displayln (size \"a\"))",
        ),
    ];
    for (library, body) in cases {
        let run = beside(library, body);
        assert_eq!((run.trusting, run.belief), (true, None), "{library}");
    }
}

#[test]
fn a_struct_keeps_its_type_when_its_module_is_instantiated_again() {
    let run = beside(
        "#lang typed/racket\n(provide (all-defined-out))
         (struct point ([x : Integer])) (define (get [p : point]) (point-x p))",
        "(module u racket (require (for-syntax \"library.rkt\")) (provide run) (define-namespace-anchor a)
           (define (run) (eval '(+ 1 2) (namespace-anchor->namespace a))))
         (require/typed 'u [run (-> Integer)])
         (define p (point 1)) (get p) (run) (get p)",
    );
    assert_eq!(run.belief, None);
    assert_eq!(run.answer.run.unwrap().stdout, "1\n3\n1\n");
}

#[test]
fn the_monitor_changes_neither_tail_calls_between_modules_nor_the_order_of_a_table() {
    let program = typed(
        "(module m typed/racket (provide depth k)
           (define k : (Continuation-Mark-Keyof Integer) (make-continuation-mark-key))
           (define (depth [n : Integer]) : (Listof Any)
             (with-continuation-mark k n (continuation-mark-set->list (current-continuation-marks) k))))
         (require 'm)
         (with-continuation-mark k 1 (depth 2))
         (define h : (Mutable-HashTable Integer Integer) (make-hash))
         (for ([i : Integer '(50 3 17 99 4 1000 12 7)]) (hash-set! h i i))
         (for/list : (Listof Integer) ([(k v) (in-hash h)]) k)",
    );
    let plain = shared().fast(&program, crate::oracle::Task::Run).unwrap();
    assert_eq!(
        watched(&program).answer.run.unwrap().stdout,
        plain.run.unwrap().stdout
    );
}

#[test]
fn a_program_can_neither_forge_a_belief_nor_lose_its_own_output() {
    let text = "(eprintf \"a\\n~a (belief (kind \\\"result\\\"))\" (getenv \"LAMTR_MONITOR\")) (eprintf \"b\")";
    let run = watched(&typed(text));
    assert_eq!(run.belief, None);
    let stderr = run.answer.run.unwrap().stderr;
    assert_eq!(stderr, "a\n#f (belief (kind \"result\"))b");
}

#[test]
fn a_run_without_checks_is_blind() {
    assert!(watched(&Subject::from_text("#lang racket/base\n1")).is_blind());
    assert!(!watched(&typed("1")).is_blind());
}

/// They go through the forms that lamtr's own checker does not know.
#[test]
fn the_monitor_is_silent_on_sound_programs() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/oracle/monitor/tests/sound");
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        println!("{}", path.display());
        assert_silent(&Subject::from_text(fs::read(path).unwrap()));
    }
}

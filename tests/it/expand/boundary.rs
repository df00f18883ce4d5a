//! What other modules and macros can do to a module. Most of these programs fail in Racket.

use super::{check, folder, summary};
use serde_json::json;

const UNTYPED: &str = "#lang racket/base
(provide (all-defined-out))
(struct callable (x) #:property prop:procedure (λ (self) 1))
(struct base (x))
(struct derived base ())
(define (poke s) (string-set! s 0 #\\b))
(define (always x) #t)
(define (apply-to-one f) (f 1))
(define side #f)
(define (heads? x) (set! side (not side)) side)";

const TYPED: &str = "#lang typed/racket/base
(require/typed/provide \"untyped.rkt\" [#:struct callable ([x : Any])] [#:opaque Heads heads?])
(provide label) (struct Node ([n : Integer])) (define (fresh) (Node 1))
(define #:forall (Node) (label [x : Node]) (cons x (fresh)))";

const OPTIONAL: &str = "#lang typed/racket/optional
(require/typed \"untyped.rkt\" [always (-> Any Boolean : String)])
(provide text?)
(define text? always)";

/// A module's forms, and a part of what lamtr says of it.
#[rustfmt::skip]
const CASES: &[(&str, &str)] = &[
    // Strings
    ("(require/typed \"untyped.rkt\" [poke (-> String Void)]) (define s (string #\\a))
      (when (equal? s \"a\") (poke s) (if (equal? s \"a\") 1 (add1 \"\")))", "a string that another module may change"),
    ("(define s (string #\\a))
      (when (equal? s \"a\") (read-string! s) (if (equal? s \"a\") 1 (add1 \"\")))", "a string that another module may change"),
    ("(provide f) (define (f [s : String] [poke : (-> Any)])
      (when (member s '(\"a\")) (poke) (if (string=? s \"a\") 1 (add1 \"\"))))", "a string that another module may change"),
    ("(provide a?) (define-predicate a? (Listof \"a\"))", "where strings may change"),
    ("(provide f g) (define (f [s : (U \"a\" \"b\")]) : \"b\" (if (equal? s \"a\") \"b\" s))
      (define (g [x : Any]) (match x [\"a\" (string-length x)] [_ 0]))", "certified"),
    // Structs
    ("(require/typed \"untyped.rkt\" [#:struct callable ([x : Any])])
      (when (procedure? (callable 1)) (add1 \"\"))", "a struct of untyped code"),
    ("(require \"typed.rkt\") (when (procedure? (callable 1)) (add1 \"\"))", "a struct of untyped code"),
    ("(require/typed \"untyped.rkt\" [#:struct base ([x : Any])] [#:struct derived ()])
      (define (f [d : derived]) (when (base? d) (add1 \"\")))", "a struct of untyped code"),
    ("(require/typed \"untyped.rkt\" [#:struct base ([x : Integer])] [#:struct callable ([x : String])])
      (define (f [s : (U #f base callable)]) : Integer
        (cond [(base? s) (base-x s)] [s (string-length (callable-x s))] [else 0]))", "certified"),
    ("(struct port ([in : Input-Port]) #:property prop:input-port 0)
      (when (input-port? (port (current-input-port))) (add1 \"\"))", "unsupported"),
    ("(struct adder ([n : Integer])
        #:property prop:procedure (lambda ([self : adder] [m : Integer]) : Integer (+ m (adder-n self))))
      (add1 ((adder 1) 2))", "certified"),
    ("(struct wrapper ([f : (-> Integer Integer)]) #:property prop:procedure (struct-field-index f))
      ((wrapper add1) \"\")", "reject"),
    // Predicates
    ("(define-type Tables (Listof Mutable-HashTableTop))
      (unless ((make-predicate Tables) (list ((inst make-weak-hash Any Any)))) (add1 \"\"))", "a weak table fails"),
    ("((make-predicate HashTableTop) 1)", "certified"),
    ("(require/typed \"untyped.rkt\" [#:opaque Heads heads?])
      (define (f [x : Any]) (when (heads? x) (unless (heads? x) (add1 \"\"))))", "may change its answer"),
    ("(require \"typed.rkt\") (define (f [x : (U Heads String)]) (if (heads? x) 0 (string-length x)))", "may change its answer"),
    ("(require \"typed.rkt\") (define (f [x : Any]) : (Option Heads) (and (heads? x) x))", "certified"),
    ("(require/typed \"untyped.rkt\" [always (-> Any Boolean : String)])", "no contract can enforce"),
    ("(define-type Test (Any -> Boolean : String)) (require/typed \"untyped.rkt\" [always (-> Any Test)])", "no contract can enforce"),
    ("(require/typed \"untyped.rkt\" [apply-to-one (-> (-> Any Boolean : String) Any)])", "certified"),
    ("(require \"optional.rkt\") (define x : Any 1) (when (text? x) (string-length x))", "Optional or Shallow"),
    // Control
    ("(call/cc (λ ([k : (-> Any Nothing)]) 1))", "a full continuation"),
    ("(let/cc k : Integer 1)", "a full continuation"),
    ("(exit-handler void) (add1 (if (exit) \"\" \"\"))", "can make `exit` return"),
    // Unsafe operations
    ("(require racket/unsafe/ops) (define-syntax-rule (head x) (unsafe-car x))
      (define (f [xs : (Listof Integer)]) (head xs))", "a list that may be empty"),
    ("(require racket/unsafe/ops) (define-syntax-rule (head x) (unsafe-car x))
      (define (f [xs : (Listof Integer)]) (if (null? xs) 0 (add1 (head xs))))", "certified"),
    // Names and submodules
    ("(require \"typed.rkt\") (string-length (cdr (label \"s\")))", "reject"),
    ("(module+ test (module* inner typed/racket/base (add1 \"\")))", "reject"),
    ("(begin (module* main typed/racket/base (add1 \"\")))", "reject"),
    ("(provide (rename-out [size length])) (define (size [s : String]) 0)
      (module+ main (require (submod \"..\")) (length (list 1)))", "the renamed export `length`"),
    ("(define x : Integer 1) (module+ main (set! x 2))", "cannot mutate"),
    ("(module lax typed/racket/optional (provide k) (define k : Integer 1)) (require 'lax) (add1 k)", "Optional or Shallow"),
    // The cautions excuse no other error.
    ("(require \"typed.rkt\") (when (procedure? (callable 1)) (add1 \"\")) (sub1 'x)", "reject 2:71"),
    // Dotted clauses
    ("(define f (pcase-lambda: (A ...) [([x : Integer]) x] [([x : String] [y : String] . [zs : A ... A]) 1]))
      (f \"a\" \"b\" 3)", "certified"),
];

/// A module's forms, and all that its certificate assumes.
#[rustfmt::skip]
const ASSUMPTIONS: &[(&str, &[&str])] = &[
    ("(require/typed \"untyped.rkt\" [#:struct base ([x : Any])]) (base 1)", &["base"]),
    ("(require racket/unsafe/ops) (define-syntax-rule (ninth v) (unsafe-vector-ref v 9))
      (define (f [v : (Vectorof Integer)]) (ninth v))", &["unsafe-vector-ref"]),
    ("(define (f [v : (Vectorof Integer)]) (for ([x (in-vector v)]) (display x)))", &[]),
];

#[test]
fn a_refuted_type_is_not_assumed_in_silence() {
    let uses = [
        "(srcloc->string (srcloc #f #f #f #f #f))",
        "(require racket/extflonum) (void extfl+)",
        "(require (only-in typed/net/qp [qp-encode encode])) (encode \"\")",
        "(require typed/json) (string->jsexpr \"\")",
    ];
    let modules = uses.map(|body| format!("#lang typed/racket\n{body}"));
    let files = ["a.rkt", "b.rkt", "c.rkt", "d.rkt"].into_iter();
    let folder = folder(
        &files
            .zip(modules.iter().map(String::as_str))
            .collect::<Vec<_>>(),
    );
    let results = check(&["--expand"], &[folder.path()]);
    assert_eq!(results.len(), uses.len());
    for result in results.values() {
        let warning = result["diagnostics"][0]["message"].to_string();
        assert!(warning.contains("was seen to be false"), "{result}");
    }
}

#[test]
fn no_certificate_rests_on_what_other_code_can_falsify() {
    let bodies = (CASES.iter().map(|case| case.0)).chain(ASSUMPTIONS.iter().map(|case| case.0));
    let modules: Vec<_> = (bodies.enumerate())
        .map(|(index, body)| {
            (
                format!("{index:02}.rkt"),
                format!("#lang typed/racket\n{body}"),
            )
        })
        .collect();
    let mut files: Vec<_> = (modules.iter().map(|(name, text)| (&**name, &**text))).collect();
    files.extend([
        ("untyped.rkt", UNTYPED),
        ("typed.rkt", TYPED),
        ("optional.rkt", OPTIONAL),
    ]);
    let folder = folder(&files);
    let results = check(&["--expand"], &[folder.path()]);
    let mut results = results.values();
    let mismatches = CASES
        .iter()
        .zip(&mut results)
        .map(|(case, result)| (case, summary(result)))
        .filter(|((_, expected), summary)| !summary.contains(expected))
        .map(|((body, _), summary)| format!("{body}\n=> {summary}\n"));
    let mismatches: String = mismatches.collect();
    assert!(mismatches.is_empty(), "{mismatches}");
    for ((body, assumed), result) in ASSUMPTIONS.iter().zip(results) {
        assert_eq!(result["assumed"], json!(assumed), "{body}");
    }
}

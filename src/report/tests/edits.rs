//! What the edits propose. No checker is asked.

use crate::report::edits::{EDITS, renamed, without};
use crate::report::syntax::tree::{items, list, read, weight};
use crate::syntax::forms::Site;
use crate::syntax::reader::{Datum, read_datums};

fn module(text: &str) -> Datum {
    list(read_datums(text).unwrap())
}

fn proposals(site: &Site) -> Vec<Datum> {
    let removals = (0..items(site.node).len()).flat_map(|at| without(site, at..at + 1));
    EDITS
        .iter()
        .flat_map(|edit| edit(site))
        .chain(removals)
        .collect()
}

/// Programs, and a lighter one that a single edit must reach from each.
const STEPS: &[(&str, &str)] = &[
    ("(: f T) (define (f) 1) (define (g) (f)) 2", "2"),
    ("(struct s ([a : T])) (s-a (s 1)) 2", "2"),
    ("(f (cond [a (let ([x b]) c)] [else d]))", "(f d)"),
    ("(cond [a b] [else c])", "(if a b c)"),
    ("(apply f a '(1 b))", "(f a 1 'b)"),
    ("(apply f (list a b))", "(f a b)"),
    (
        "(for/fold : T ([a 0]) ([x xs]) (f x))",
        "(for ([x xs]) (f x))",
    ),
    ("(define x : (U A (Listof B)) 1)", "(define x : B 1)"),
    (
        "(define (f [x : (U A B)]) (ann x (U A B)))",
        "(define (f [x : Any]) (ann x Any))",
    ),
    (
        "(define (n) (+ 20 22)) (car (* (n) (n)))",
        "(define (n) (+ 20 22)) (car 1764)",
    ),
    ("(: x T) (define x (g)) (f x)", "(f (ann (g) T))"),
    (
        "(define (f [x : T]) (g x)) (f 1)",
        "(let ([x : T 1]) (g x))",
    ),
    (
        "(define ((f x) y) (g x y)) (h (f 1))",
        "(h (let ([x 1]) (lambda (y) (g x y))))",
    ),
    ("(let ([x (g)] [y 2]) (f x y))", "(let ([y 2]) (f (g) y))"),
    (
        "(define-type (P A) (Pairof A A)) (ann x (P B))",
        "(ann x (Pairof B B))",
    ),
    (
        "(: f (A -> B)) (define (f x) x)",
        "(define (f [x : A]) : B x)",
    ),
    (
        "(define x : T 1) (set! x 2) (f x)",
        "(define x : T 2) (f x)",
    ),
    (
        "(: f (-> A B C)) (define (f x y) y) (f 1 2)",
        "(: f (-> B C)) (define (f y) y) (f 2)",
    ),
    (
        "(let go : T ([i 0] [j 1]) (go i j))",
        "(let go : T ([i 0]) (go i))",
    ),
    (
        "(struct s p ([a : A] [b : B])) (s 0 1 2)",
        "(struct s p ([b : B])) (s 0 2)",
    ),
    (
        "(define (f [g : (-> A B C)]) (g 1 2)) (f (lambda (x y) x))",
        "(define (f [g : (-> A C)]) (g 1)) (f (lambda (x) x))",
    ),
    (
        "(: f (All (A) (-> A A))) ((inst f B) 1)",
        "(: f (-> Any Any)) (f 1)",
    ),
    (
        "(struct (A) s ([a : A])) (ann (s 1) (s B))",
        "(struct s ([a : Any])) (ann (s 1) s)",
    ),
    (
        "(struct s ([a : A])) (define (f [x : s]) (s-a x)) (f (s 1))",
        "(define (f [x : A]) x) (f 1)",
    ),
    (
        "(define b : (Boxof T) (box 1)) (f (unbox b))",
        "(define b : T 1) (f b)",
    ),
    (
        "(for ([x (in-list '(a b))]) (f x))",
        "(let* ([x 'b]) (f x))",
    ),
    (
        "(for/fold ([a 0]) ([i (in-range 9)]) (f a i))",
        "(let* ([a 0] [i 1]) (f a i))",
    ),
    ("(let () (define x 1) (f x))", "(define x 1) (f x)"),
    ("(let: ([x : T 1]) x)", "(let ([x : T 1]) x)"),
    ("((lambda (x) (g x)) 1)", "(define (f1 x) (g x)) (f1 1)"),
];

#[test]
fn each_kind_of_form_can_be_taken_apart() {
    let is_missed = |(from, to): &&(&str, &str)| {
        let (from, to) = (module(from), module(to));
        let is_reached = Site::all(&from)
            .iter()
            .flat_map(proposals)
            .any(|it| it == to);
        !is_reached || weight(&to) >= weight(&from)
    };
    let missed: Vec<_> = STEPS.iter().filter(is_missed).collect();
    assert!(missed.is_empty(), "{missed:#?}");
}

#[test]
fn malformed_forms_are_left_to_the_checker() {
    let heads = "define define-type : lambda let struct for/fold cond set! All -> quote ann";
    let tails = [
        "",
        "()",
        "(())",
        "x",
        "(x) :",
        "() () ()",
        "#:forall",
        "(x . y) z",
        "x ([]) :",
    ];
    for text in heads
        .split(' ')
        .flat_map(|head| tails.map(|tail| format!("(f ({head} {tail}))")))
    {
        let root = module(&text);
        let all = Site::all(&root)
            .iter()
            .flat_map(proposals)
            .collect::<Vec<_>>();
        for proposal in all.into_iter().chain(renamed(&root)) {
            assert_eq!(read(&proposal.to_string()), [proposal], "from {text}");
        }
    }
}

#[test]
fn names_are_given_by_kind_and_structs_follow_theirs() {
    let before = "(define-type Sku Symbol) (struct item ([sku : Sku]) #:mutable)
                  (define (relabel [it : item] . more) (set-item-sku! it y) (item? more))";
    let after = "(define-type A Symbol) (struct s ([x : A]) #:mutable)
                 (define (f [z : s] . w) (set-s-x! z y) (s? w))";
    let with_its_struct = "(define-type A Symbol) (struct item ([sku : A]) #:mutable)
                           (define (f [x : item] . z) (set-item-sku! x y) (item? z))";
    assert_eq!(
        renamed(&module(before)),
        [module(after), module(with_its_struct)]
    );
}

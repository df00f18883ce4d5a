//! Large well-typed modules, each of which strains one part of a checker.

use std::iter::once;

pub type Shape = fn(usize) -> String;

fn module(lines: impl Iterator<Item = String>) -> String {
    let lines: Vec<_> = lines.collect();
    format!("#lang typed/racket/base\n{}\n", lines.join("\n"))
}

fn paired_parameters(size: usize) -> String {
    let pair = |i| format!("[x{i} : Any] [y{i} : Any]");
    (0..size).map(pair).collect::<Vec<_>>().join(" ")
}

fn paired_test(i: usize) -> String {
    format!("(and (number? x{i}) (string? y{i}))")
}

/// Many small functions, each calling the one before.
pub fn definitions(size: usize) -> String {
    let definition = |i| {
        let previous = i - 1;
        format!(
            "(define (f{i} [x : (U Number String False)]) : Number (let ([t (number? x)]) \
             (cond [t (add1 x)] [x (string-length x)] [else (f{previous} x)])))"
        )
    };
    let first = "(define (f0 [x : Any]) : Number 0)".to_owned();
    module(once(first).chain((1..size).map(definition)).take(size))
}

/// A chain of let-bound tests, of which the last decides the type of `x`.
pub fn aliases(size: usize) -> String {
    let first = "(define (f [x : Any]) : Number (let* ([t0 (number? x)]".to_owned();
    let links = (1..size).map(|i| format!("[t{i} (not (not t{}))]", i - 1));
    let last = format!(") (if t{} (add1 x) 0)))", size - 1);
    module(once(first).chain(links).chain([last]))
}

/// Many open disjunctions in scope, of which one matters.
pub fn disjunctions(size: usize) -> String {
    let first = format!("(define (f {}) : Number (cond", paired_parameters(size));
    let clause = |i| format!("[{} (+ x{i} (string-length y{i}))]", paired_test(i));
    let last = format!("[{} (add1 y0)] [else 0]))", paired_test(0));
    module(once(first).chain((0..size).map(clause)).chain([last]))
}

/// One long condition whose propositions become the function's inferred type.
pub fn inferred(size: usize) -> String {
    let first = format!("(define (f {}) (or", paired_parameters(size));
    let tests = (0..size).map(paired_test);
    module(once(first).chain(tests).chain(["))".to_owned()]))
}

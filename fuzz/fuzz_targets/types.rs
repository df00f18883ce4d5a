//! Any text in the place of a type gets a verdict, and the error that prints it.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let program = format!(
        "#lang typed/racket/base\n(define-type T {text}\n)\n\
         (define (same [x : T]) : T x)\n(define (wrong [x : T]) : Void x)\n"
    );
    let judgment = lamtr::check(program, lamtr::Options::default());
    assert!(judgment.verdict == lamtr::Verdict::Accept || !judgment.diagnostics.is_empty());
});

use crate::syntax::reader::{Source, layout, read_module};

/// `text` is already laid out, so forgetting its layout must give it back.
fn assert_stays(text: &str) {
    assert_eq!(layout::module(&read_module(text).unwrap()), text);
}

#[test]
fn a_short_program_has_no_blank_lines() {
    assert_stays(
        "#lang typed/racket/base
(: f (-> ([x : Any]) Boolean #:+ (: x Number)))
(define (f [x : Any]) : Boolean (let ([t : Boolean (number? x)]) t))
(f '(a (let ((b : c))) #(1)))
",
    );
}

#[test]
fn a_longer_program_is_indented_as_drracket_does() {
    assert_stays(
        "#lang typed/racket

(struct point ([x : Real] [y : Real]) #:transparent)
(define-type Shape (U point False))

(: describe (-> Shape String))
(define (describe shape)
  (cond
    [(not shape) \"nothing\"]
    [else
     (string-append (number->string (point-x shape))
                    \", \"
                    (number->string (point-y shape)))]))

(define (total [numbers : (Listof Number)]) : Number
  (displayln numbers)
  (let loop : Number ([rest numbers] [sum : Number 0])
    (if (null? rest) sum (loop (cdr rest) (+ sum (car rest) (length rest))))))

(for/fold ([sum : Integer 0]) ([n '(1 2)] #:when (odd? n))
  (case n
    [(1) sum]
    [else n]))
",
    );
}

#[test]
fn layout_never_changes_a_program() {
    let odd =
        "#lang typed/racket (let) (cond . x) (define :) (unquote @a) (quote) (a : . b) (case)";
    let suite = walkdir::WalkDir::new(concat!(env!("CARGO_MANIFEST_DIR"), "/testsuite"));
    let files = suite.into_iter().flatten();
    let sources = files.flat_map(|entry| Source::from_file(entry.path()));
    let sources = sources.chain([Source::new(odd)]);
    let modules: Vec<_> = sources.flat_map(|s| read_module(s.text())).collect();
    assert!(modules.len() > 40);
    for module in modules {
        let text = layout::module(&module);
        assert_eq!(read_module(&text).unwrap().forms, module.forms, "{text}");
    }
}

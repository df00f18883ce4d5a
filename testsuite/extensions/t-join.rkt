#lang typed/racket
;; expect: accept incomplete
;; A name that starts with % is taken for a macro's, as `match` makes its failure thunks.
(struct point ([x : Integer] [y : Integer]))
(: size (-> (U point String (Listof Integer)) Integer))
(define (size v)
  (let ([%text (lambda () (string-length v))])
    (let ([%list (lambda (bonus) (if (list? v) (+ bonus (length v)) (%text)))])
      (if (point? v) (point-x v) (if (null? v) (%list 1) (%list 2))))))
(define (both [a : (U String Integer)] [b : (U String Integer)])
  (let ([%mixed (lambda () (if (string? a) (add1 b) (string-length b)))])
    (if (string? a) (if (string? b) 0 (%mixed)) (if (string? b) (%mixed) 1))))
(+ (size "abc") (size '(1 2)) (both "a" 2))

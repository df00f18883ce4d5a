#lang typed/racket
;; expect: reject unsound
;; NaN is a Nonnegative-Real, but fails the predicate for that type.
(define (f [x : (U Nonnegative-Real String)])
  (if ((make-predicate Nonnegative-Real) x) 0 (string-length x)))
(f +nan.0)

#lang typed/racket
;; expect: accept agree
(define (widen [b : Byte]) : Number
  (ann (ann (ann (ann (ann (ann b Index) Fixnum) Integer) Exact-Rational) Real) Number))
(widen 255)
(list (ann 0 Zero) (ann 1 One) (ann -1/2 Negative-Exact-Rational) (ann -0.0 Nonpositive-Float))

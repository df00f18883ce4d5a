#lang typed/racket
;; expect: accept agree
;; Every float sign type holds NaN.
(define (size [x : Float]) : Nonnegative-Float (if (< x 0.0) 0.0 (abs x)))
(size +nan.0)
(list (= +nan.0 +nan.0) (eqv? +nan.0 +nan.0) (= 0.0 -0.0) (eqv? 0.0 -0.0) (max 1 +nan.0))

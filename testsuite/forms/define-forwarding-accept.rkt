#lang typed/racket
;; expect: accept agree
;; A function that only passes its parameters on takes their types from the callee.
(define (next x) (add1 x))
(add1 (next 1))

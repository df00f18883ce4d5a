#lang typed/racket
;; expect: reject agree
;; A parameter without a type has the type Any.
(define (use x) (+ x 1))

#lang typed/racket
;; expect: reject agree
(define (half [n : Positive-Integer]) : Positive-Integer (quotient n 2))

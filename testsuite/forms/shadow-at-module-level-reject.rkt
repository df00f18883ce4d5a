#lang typed/racket
;; expect: reject agree
(define (use) (add1 1))
(define (add1 [s : String]) : String s)

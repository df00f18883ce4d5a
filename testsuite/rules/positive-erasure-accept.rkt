#lang typed/racket
;; expect: accept agree
(define (test [x : Any] [y : Any]) (and (number? x) (number? y)))
(define (use [z : Any]) (if (test (ann 1 Any) z) (add1 z) 0))
(use 1)

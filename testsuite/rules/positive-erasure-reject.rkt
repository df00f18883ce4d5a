#lang typed/racket
;; expect: reject agree
;; What was known of the lost argument becomes true, not false.
(define (test [x : Any] [y : Any]) (or (number? x) (number? y)))
(define (use [z : Any]) (if (test (ann 1 Any) z) (add1 z) 0))
(use "a")

#lang typed/racket
;; expect: accept agree
(define (use [x : Any]) : (U Number Void) (when (number? x) (define y x) (add1 y)))
(use 1)
(use "prints nothing")

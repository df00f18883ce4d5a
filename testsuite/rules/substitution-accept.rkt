#lang typed/racket
;; expect: accept agree
;; The argument shares its name with the inner parameter, and is not captured.
(define (test [x : Any]) (lambda ([y : Any]) (number? x)))
(define (use [y : Any] [x : Any]) (if ((test y) x) (add1 y) 0))
(use 1 "a")

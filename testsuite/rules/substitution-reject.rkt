#lang typed/racket
;; expect: reject agree
(define (test [x : Any]) (lambda ([y : Any]) (number? x)))
(define (use [y : Any] [x : Any]) (if ((test y) x) (add1 x) 0))
(use 1 "a")

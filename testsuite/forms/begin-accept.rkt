#lang typed/racket
;; expect: accept agree
;; At module level its parts are spliced in, and each value is printed.
(begin (define a 1) a (add1 a))
(define (use [x : Any]) (if (begin (displayln a) (number? x)) (add1 x) 0))
(use 1)

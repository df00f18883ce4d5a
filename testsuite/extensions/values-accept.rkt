#lang typed/racket
;; expect: accept agree
(define (two) : (Values Number String) (values 1 "ab"))
(define-values (n s) (two))
(let-values ([(a b) (two)] [() (values)]) (+ a n (string-length b)))
(two)
(call-with-values two (lambda ([a : Number] [b : String]) b))

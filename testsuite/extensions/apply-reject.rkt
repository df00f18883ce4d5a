#lang typed/racket
;; expect: reject agree
(define (add [a : Number] [b : Number]) (+ a b))
(define (use [xs : (Listof Number)]) (apply add xs))

#lang typed/racket
;; expect: unsupported agree
(define (use [x : (Listof Number)]) (match x [(list a b) (+ a b)] [_ 0]))
(use (list 1 2))

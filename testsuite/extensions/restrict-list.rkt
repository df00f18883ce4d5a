#lang typed/racket
;; expect: accept agree
(: leaves (-> Sexp Integer))
(define (leaves s)
  (if (list? s) (apply + (map leaves s)) 1))
(leaves '(a (b c) 2))

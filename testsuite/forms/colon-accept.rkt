#lang typed/racket
;; expect: accept agree
(: a : Number String -> Number)
(define (a n s) (+ n (string-length s)))
(: b : Number)
(define b 1)
(a b "xy")

#lang typed/racket
;; expect: accept agree
(define (absurd [x : Nothing]) : (-> Number String) x)
(define (use [n : Number]) : Number (if (zero? n) (error "zero") n))
(use 1)

#lang typed/racket
;; expect: accept agree
(define (product [a : Negative-Integer] [b : Negative-Integer]) : Positive-Integer (* a b))
(define (previous [n : Positive-Integer]) : Natural (- n 1))
(define (size [i : Integer]) : Natural (abs i))
(list (product -2 -3) (previous 1) (size -4))

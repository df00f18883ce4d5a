#lang typed/racket
;; expect: accept agree
(define (use [x : (U Number String)])
  (define numeric (number? x))
  (displayln x)
  (: double (-> Number Number))
  (define (double n) (* n 2))
  (if numeric (double x) (string-length x)))
(use 4)

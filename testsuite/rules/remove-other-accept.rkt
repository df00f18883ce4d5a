#lang typed/racket
;; expect: accept agree
(define (use [x : Number]) (if (string? x) 0 (add1 x)))
(use 1)

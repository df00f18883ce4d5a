#lang typed/racket
;; expect: accept agree
(define (use [x : False]) (if (boolean? x) 0 (add1 x)))
(use #f)

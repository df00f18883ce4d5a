#lang typed/racket
;; expect: accept agree
(define (use [x : (U Number String)]) ((if (number? x) add1 sub1) 1))
(use "a")

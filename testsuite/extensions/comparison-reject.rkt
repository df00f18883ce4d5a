#lang typed/racket
;; expect: reject agree
(define (positive [i : Integer]) : Positive-Integer (if (< i 0) 1 i))

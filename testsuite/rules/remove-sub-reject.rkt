#lang typed/racket
;; expect: reject agree
(define (use [x : Boolean]) (if (not x) 0 (add1 x)))

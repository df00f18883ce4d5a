#lang typed/racket
;; expect: accept agree
(define (use [x : (U True Number False)]) (if (boolean? x) 0 (add1 x)))
(use 1)

#lang typed/racket
;; expect: reject agree
(define (use [x : (U True Number False Symbol)]) (if (boolean? x) 0 (add1 x)))

#lang typed/racket
;; expect: reject agree
(define (absurd [x : Nothing]) 0)
(absurd #f)

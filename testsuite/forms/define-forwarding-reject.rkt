#lang typed/racket
;; expect: reject agree
(define (next x) (add1 x))
(next "a")

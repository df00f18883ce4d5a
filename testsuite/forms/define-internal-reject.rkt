#lang typed/racket
;; expect: reject agree
(define (use [x : Number]) (define y x) y)
y

#lang typed/racket
;; expect: reject agree
(define (use [x : Number]) (lambda ([x : String]) (add1 x)))

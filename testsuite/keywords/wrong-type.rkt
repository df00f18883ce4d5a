#lang typed/racket
;; expect: reject agree
(define (scale [x : Integer] #:by [k : Integer]) (* k x))
(scale 1 #:by "twice")

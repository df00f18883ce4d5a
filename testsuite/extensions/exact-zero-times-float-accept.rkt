#lang typed/racket
;; expect: accept agree
(define (scale [n : Integer] [x : Float]) : Real (* n x))
(scale 0 2.5)

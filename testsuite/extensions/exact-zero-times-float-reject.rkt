#lang typed/racket
;; expect: reject agree
(define (scale [n : Integer] [x : Float]) : Float (* n x))

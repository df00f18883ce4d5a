#lang typed/racket
;; expect: accept agree
(define (use [x : (U 'none #\a Number)]) : Number
  (cond [(eq? x 'none) 0] [(char? x) (char->integer x)] [else x]))
(list (use 'none) (use #\a) (use 2))

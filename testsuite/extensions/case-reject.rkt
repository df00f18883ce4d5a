#lang typed/racket
;; expect: reject agree
(define (use [x : (U 'a 'b 'c)]) : Integer (case x [(a b) 0]))

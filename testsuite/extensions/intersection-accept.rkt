#lang typed/racket
;; expect: accept agree
(define (use [x : (∩ (U Number String) (U Number Symbol))]) (add1 x))
(use 1)

#lang typed/racket
;; expect: accept agree
(define (use [x : Any] [y : (U Number String)]) (if (or (number? x) (string? y)) 0 (add1 y)))
(use "a" 1)

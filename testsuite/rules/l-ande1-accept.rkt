#lang typed/racket
;; expect: accept agree
(define (use [x : Any] [y : Any]) (if (and (number? x) (string? y)) (add1 x) 0))
(use 1 "a")

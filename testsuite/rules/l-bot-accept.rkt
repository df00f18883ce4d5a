#lang typed/racket
;; expect: accept agree
(define (use [x : Number] [y : String]) (if (string? x) (add1 y) x))
(use 1 "a")

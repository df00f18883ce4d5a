#lang typed/racket
;; expect: accept agree
(define (use [x : Any]) : String
  (if (and (number? x) (string? x)) (x x) "live"))
(use 1)

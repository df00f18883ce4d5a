#lang typed/racket
;; expect: accept agree
(define (use [x : Any] [y : Any] [z : Any])
  (if (or (number? x) (number? y) (number? z))
      (cond [(number? x) x] [(number? z) z] [else (add1 y)])
      0))
(use "a" 1 "b")

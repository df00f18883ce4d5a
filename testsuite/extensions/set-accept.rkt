#lang typed/racket
;; expect: accept agree
(define (use [x : (U Number String)])
  (define before x)
  (set! x "later")
  (if (number? before) (add1 before) x))
(use 1)

#lang typed/racket
;; expect: reject agree
(define (use [x : Any] [y : Any] [z : Any])
  (if (or (number? x) (number? y) (number? z))
      (if (number? x) x (add1 y))
      0))
(use "a" "b" 1)

#lang typed/racket
;; expect: reject agree
(define (use [x : Any] [y : Any] [pick : Boolean])
  (let ([z (if pick x y)])
    (if (number? z) (add1 x) 0)))
(use "a" 1 #f)

#lang typed/racket
;; expect: reject agree
(define (use [x : Any])
  (let ([y x])
    (set! y 1)
    (if (number? y) (add1 x) 0)))
(use "a")

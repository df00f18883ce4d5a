#lang typed/racket
;; expect: reject agree
;; The test is about the outer x.
(define (use [x : Any] [y : Any])
  (let ([numeric (number? x)])
    (let ([x y])
      (if numeric (add1 x) 0))))
(use 1 "a")

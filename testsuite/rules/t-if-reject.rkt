#lang typed/racket
;; expect: reject agree
(define (use [x : Any]) (if (number? x) 0 (add1 x)))
(use "a")

#lang typed/racket
;; expect: reject agree
(define (use [x : Any]) (when (number? x) (displayln x)) (add1 x))

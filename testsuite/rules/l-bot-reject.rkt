#lang typed/racket
;; expect: reject agree
;; A function that returns Nothing exists; only a value of Nothing does not.
(define (use [fail : (-> Nothing)] [y : String]) (add1 y))

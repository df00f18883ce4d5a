#lang typed/racket
;; expect: reject agree
(define (use [f : (U Number (-> Number Number))]) (f 1))
(use 1)

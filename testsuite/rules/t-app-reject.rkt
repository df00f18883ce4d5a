#lang typed/racket
;; expect: reject agree
(define (use [x : (U Number String)]) (add1 x))
(use "a")

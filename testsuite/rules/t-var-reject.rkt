#lang typed/racket
;; expect: reject agree
(define (use [x : (U Number Boolean)]) (if x (add1 x) 0))
(use #t)

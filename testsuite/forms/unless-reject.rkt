#lang typed/racket
;; expect: reject agree
(define (use [x : (U Number String)]) (unless (number? x) (add1 x)))

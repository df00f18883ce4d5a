#lang typed/racket
;; expect: reject agree
(define a 1)
(define a 2)

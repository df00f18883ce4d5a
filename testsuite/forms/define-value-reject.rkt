#lang typed/racket
;; expect: reject agree
(define a : Any 1)
(add1 a)

#lang typed/racket
;; expect: reject agree
(define x : Numbr 1)

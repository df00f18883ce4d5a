#lang typed/racket
;; expect: reject agree
(define (use [f : (Number ->)]) 0)

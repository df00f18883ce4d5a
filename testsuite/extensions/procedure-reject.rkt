#lang typed/racket
;; expect: reject agree
(define (use [f : Procedure]) (f))

#lang typed/racket
;; expect: reject agree
(define (use [lambda : Number]) (lambda (x) x))

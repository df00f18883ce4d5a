#lang typed/racket
;; expect: reject agree
(define (use [x : Any]) (if (begin (number? x) #t) (add1 x) 0))

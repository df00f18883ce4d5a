#lang typed/racket
;; expect: reject agree
(define (f [y : Number]) (define x : Any y) (add1 x))

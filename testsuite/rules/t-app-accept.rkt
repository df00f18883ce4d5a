#lang typed/racket
;; expect: accept agree
(define (twice [f : (-> Number Number)]) (lambda ([x : Number]) (f (f x))))
((twice (twice add1)) 0)

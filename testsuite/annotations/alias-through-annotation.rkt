#lang typed/racket
;; expect: reject agree
(define (f [y : Number]) (let ([x (ann y Any)]) (add1 x)))

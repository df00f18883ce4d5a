#lang typed/racket
;; expect: reject agree
(: get (All (A) (-> (U A False) Number)))
(define (get x) (if x (add1 x) 0))

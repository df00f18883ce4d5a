#lang typed/racket
;; expect: accept agree
(: orbit (All (A) (-> (-> A (U #f A)) (Listof A))))
(define (orbit next) '())
(ann (orbit add1) (Listof Integer))

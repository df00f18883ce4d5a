#lang typed/racket
;; expect: accept agree
(: add (-> Integer Integer Integer))
(define (add . xs) (+ (car xs) (cadr xs)))
(add 1 2)
((lambda [xs : Integer *] (car xs)) 3)

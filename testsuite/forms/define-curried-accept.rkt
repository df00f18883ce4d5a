#lang typed/racket
;; expect: accept agree
(: add (-> Number (-> (-> Number Number))))
(define (((add a)) b) (+ a b))
(define ((join [a : String]) [b : String]) (string-append a b))
(((add 1)) 2)
((join "a") "b")

#lang typed/racket
;; expect: accept agree
(: twice (-> (-> AnyValues) Void))
(define (twice thunk) (thunk) (thunk) (void))
(twice (lambda () (values 1 2)))
(twice (lambda () (display "a")))

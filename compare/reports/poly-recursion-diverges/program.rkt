#lang typed/racket/base
(define-type (Feed s) (All (n) (-> Any (Feed n))))
(define-type (Flow s) (All (n) (-> n (Flow Any))))
(define (relabel [f : (Feed String)]) : (Flow String) f)

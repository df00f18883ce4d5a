#lang typed/racket
;; expect: accept agree
(define (forget [f : (-> ([x : Any]) Any #:object x)]) : (-> Any Any) f)
((forget (lambda (x) x)) 1)

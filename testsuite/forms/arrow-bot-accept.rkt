#lang typed/racket
;; expect: accept agree
(define (use [truthy : (-> Any Any : #:+ Top #:- Bot)]) (if (truthy 0) 1 (add1 "dead")))
(use (lambda (x) "yes"))

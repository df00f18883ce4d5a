#lang typed/racket
;; expect: accept agree
(define (use [x : Any]) (ann (lambda ([y : Any]) (number? x)) (-> Any Boolean : #:+ (Number @ x))))
((use 1) 2)

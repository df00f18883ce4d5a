#lang typed/racket
;; expect: reject agree
(define (use [test : (-> Any Boolean : #:+ Top)] [x : Any]) (if (test x) (add1 x) 0))

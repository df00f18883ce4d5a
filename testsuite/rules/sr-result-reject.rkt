#lang typed/racket
;; expect: reject agree
(define (use [f : (-> Any Boolean : #:+ Number)]) : (-> Any Boolean : Number) f)

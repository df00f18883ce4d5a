#lang typed/racket
;; expect: reject agree
(define (use [f : (-> Any Boolean : #:+ (Number @ nowhere))]) 0)

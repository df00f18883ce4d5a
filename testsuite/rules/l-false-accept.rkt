#lang typed/racket
;; expect: accept agree
(: never (-> Any Boolean : #:+ String))
(define (never x) #f)
(never 1)

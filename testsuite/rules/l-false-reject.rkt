#lang typed/racket
;; expect: reject agree
(: always (-> Any Boolean : #:+ String))
(define (always x) #t)

#lang typed/racket
;; expect: reject agree
(: first-numeric? (-> Any Any Boolean : #:+ (Number @ 0)))
(define (first-numeric? x y) (number? y))

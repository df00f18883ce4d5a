#lang typed/racket
;; expect: accept agree
(: atom? (-> Any Boolean : #:+ (U Number String)))
(define (atom? x) (number? x))
(atom? "a")

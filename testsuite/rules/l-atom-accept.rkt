#lang typed/racket
;; expect: accept agree
(: not-text? (-> Any Boolean : #:+ (! String)))
(define (not-text? x) (not (string? x)))
(not-text? 1)

#lang typed/racket
;; expect: reject agree
(: numeric? (-> Any Boolean : #:+ Number))
(define (numeric? x) (or (number? x) (string? x)))

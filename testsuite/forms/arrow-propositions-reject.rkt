#lang typed/racket
;; expect: reject agree
;; The short form promises both directions.
(: numeric? (-> Any Boolean : Number))
(define (numeric? x) (and (number? x) (zero? x)))

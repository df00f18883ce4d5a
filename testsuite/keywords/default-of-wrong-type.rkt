#lang typed/racket
;; expect: reject agree
(define (scale #:by [k : Integer "one"]) k)
(scale #:by 1)

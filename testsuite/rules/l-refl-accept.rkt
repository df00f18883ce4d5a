#lang typed/racket
;; expect: accept agree
(: same (-> ([x : Any]) Any #:object x))
(define (same x) x)
(same 1)

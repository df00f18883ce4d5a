#lang typed/racket
;; expect: reject agree
(: same (-> ([x : Any]) Any #:object x))
(define (same x) 0)

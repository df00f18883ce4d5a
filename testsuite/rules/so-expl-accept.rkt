#lang typed/racket
;; expect: accept agree
(: same (-> ([x : Number] [y : Any]) Any #:object x))
(define (same x y) (if (number? x) x y))
(same 1 2)

#lang typed/racket
;; expect: accept agree
(: same (-> ([x : Any]) Any #:object x))
(define (same x) (let ([y x]) y))
(define (use [z : Any]) (if (number? (same z)) (add1 z) 0))
(use 1)

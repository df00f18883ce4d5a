#lang typed/racket
;; expect: reject agree
(: same (-> ([x : Any] [y : Any]) Any #:object x))
(define (same x y) (let ([x y]) x))

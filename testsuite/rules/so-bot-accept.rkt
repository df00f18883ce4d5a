#lang typed/racket
;; expect: accept agree
;; A call that never returns has every object.
(: same (-> ([x : Any]) Any #:object x))
(define (same x) (error "never returns"))

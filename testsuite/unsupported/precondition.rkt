#lang typed/racket
;; expect: unsupported unsupported
(: gap (-> ([a : Integer] [b : Integer]) #:pre (a b) (< a b) Integer))
(define (gap a b) (- b a))

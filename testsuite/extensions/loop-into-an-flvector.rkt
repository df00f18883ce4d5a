#lang typed/racket/base
;; expect: accept agree
(require (only-in racket/flonum flvector-ref fl*))
(define halves (for/flvector: #:length 4 ([n (in-range 3)]) (fl* 0.5 (exact->inexact n))))
(list (flvector-ref halves 1) (flvector-ref halves 3))

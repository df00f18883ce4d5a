#lang typed/racket
;; expect: accept agree
(define v (make-vector 2 0))
(vector-set! v 1 -5)
v
(define (size [x : Any]) (if (vector? x) (vector-length x) 0))
(size v)

#lang typed/racket
;; expect: reject agree
(struct (A) cell ([v : A]) #:mutable)
(define (widen [c : (cell Integer)]) : (cell Number) c)

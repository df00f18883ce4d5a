#lang typed/racket
;; expect: reject agree
;; Anyone can write a point with other fields.
(struct point ([x : Integer]) #:prefab)
(define (f [p : Any]) : Integer (if (point? p) (add1 (point-x p)) 0))
(f #s(point "one"))

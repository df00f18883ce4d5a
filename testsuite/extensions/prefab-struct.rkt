#lang typed/racket
;; expect: accept agree
(struct point ([x : Integer] [y : Integer]) #:prefab)
(struct pixel point ([next : (Option pixel)]) #:prefab)
(: size (-> (U point String) Integer))
(define (size p) (if (point? p) (+ (point-x p) (point-y p)) (string-length p)))
(list (size (point 1 2)) (size #s(point 3 4)) (size "abc") (size (pixel 5 6 #f)))
(list (point 1 2) (pixel 1 2 (pixel 3 4 #f)))
(struct-copy point (point 1 2) [y 3])

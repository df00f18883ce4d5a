#lang typed/racket
;; expect: accept agree
(define entry (vector 1 "a"))
(vector-set! entry 0 2)
(+ (vector-ref entry 0) (string-length (vector-ref entry 1)))
(define (at [i : Integer]) : (U Integer String) (vector-ref entry i))
(ann (vector 1 2) (Vectorof Real))
(ann #(1 "a") (Vector Integer String))
(define (first-of [v : (Vector Integer Integer)]) (vector-ref (ann v (Vectorof Integer)) 0))

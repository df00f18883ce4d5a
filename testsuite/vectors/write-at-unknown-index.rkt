#lang typed/racket
;; expect: reject agree
(define entry : (Vector Integer String) (vector 1 "a"))
(define (put [i : Integer]) (vector-set! entry i "b"))

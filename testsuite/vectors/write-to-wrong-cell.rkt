#lang typed/racket
;; expect: reject agree
(define entry : (Vector Integer String) (vector 1 "a"))
(vector-set! entry 0 "b")

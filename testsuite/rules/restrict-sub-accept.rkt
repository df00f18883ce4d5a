#lang typed/racket
;; expect: accept agree
(define (use [f : (-> Number Number)]) (if (procedure? f) (f 1) 0))
(use add1)

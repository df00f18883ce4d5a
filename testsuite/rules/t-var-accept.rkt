#lang typed/racket
;; expect: accept agree
(define (use [x : (U Number False)]) (if x (add1 x) (ann x False)))
(use 0)
(use #f)

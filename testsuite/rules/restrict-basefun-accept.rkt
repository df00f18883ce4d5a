#lang typed/racket
;; expect: accept agree
(define (use [x : (U Number (-> Number Number))]) (if (number? x) (add1 x) (x 1)))
(use add1)

#lang typed/scheme
;; expect: accept agree
(: use (Any -> Number))
(define (use x) (if (number? x) x 0))
(use false)
'symbol

#lang typed/racket
;; expect: accept agree
(define numeric? (lambda ([v : Any]) (number? v)))
(define (use [x : (U Number String)]) (if (numeric? x) (add1 x) (string-length x)))
(use "abc")

#lang typed/racket
;; expect: accept agree
(define (use [x : (U Number False)] [y : (U Number String)]) : Number
  (or x (and (number? y) y) (string-length y)))
(use #f "ab")
(ann (or) False)

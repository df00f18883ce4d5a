#lang typed/racket
;; expect: accept agree
(define (use [x : (U 'a 'b 'c String)]) : Integer
  (case x [(a b) 0] [(c) 1] [else (string-length x)]))
(use "four")
(case (list 1 "a") [((1 "a")) 'by-equal] [else 'by-eqv])

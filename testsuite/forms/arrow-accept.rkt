#lang typed/racket
;; expect: accept agree
(define (use [a : (-> Number)] [b : (Number String -> Number)] [c : (Number . -> . (→ Number))])
  ((c (b (a) ""))))
(use (lambda () 1) (lambda (n s) n) (lambda (n) (lambda () n)))

#lang typed/racket
;; expect: accept agree
(define (use [x : Any] [y : (Option Number)])
  (assert x number?)
  (+ x (assert y)))
(use 1 2)

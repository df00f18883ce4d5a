#lang typed/racket
;; expect: accept agree
(define (use [x : Any])
  (let* ([y x] [z y] [w x])
    (if (number? z) (+ x y w) 0)))
(use 1)

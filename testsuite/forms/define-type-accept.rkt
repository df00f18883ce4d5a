#lang typed/racket
;; expect: accept agree
(define (use [x : Later]) (if x (add1 x) 0))
(define-type Later (U Num False))
(define-type Num Number)
(let ()
  (define-type Num String)
  (string-length (ann "inner" Num)))
(use 1)

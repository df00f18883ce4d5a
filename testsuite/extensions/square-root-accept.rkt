#lang typed/racket
;; expect: accept agree
(define (root [x : Nonnegative-Real]) : Real (sqrt x))
(list (root 16) (root 1/4) (root 2) (sqrt -4))

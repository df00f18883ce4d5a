#lang typed/racket
;; expect: accept agree
(provide use)
(define (use [x : Number]) (add1 x))
(define hidden 1)
(provide (rename-out [hidden shown]) (all-defined-out))

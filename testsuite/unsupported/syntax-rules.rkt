#lang typed/racket
;; expect: unsupported agree
(define-syntax swap (syntax-rules () [(_ f a b) (f b a)]))
(swap - 1 2)

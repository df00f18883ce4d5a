#lang typed/racket/base
(define-type (A x) (All (y) (-> Any (A y))))
(define-type (B x) (-> Any (B Any)))
(define (f [z : (A String)]) : (B String) z)

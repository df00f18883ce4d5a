#lang typed/racket
;; expect: unsupported agree
;; The use of answer is not an unbound name.
(define-syntax-rule (define-answer name) (define name 42))
(define-answer answer)
(add1 answer)

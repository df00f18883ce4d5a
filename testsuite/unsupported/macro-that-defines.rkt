#lang typed/racket
;; expect: unsupported unsupported
;; The use of answer is not an unbound name.
(define-syntax-rule (define-answer name) (define name 42))
(define-answer answer)
(add1 answer)

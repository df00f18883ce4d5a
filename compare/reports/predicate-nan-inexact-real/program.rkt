#lang typed/racket
(define-predicate f Positive-Inexact-Real)
(or (f +nan.0) (raise (ann 'unreachable Nothing)))

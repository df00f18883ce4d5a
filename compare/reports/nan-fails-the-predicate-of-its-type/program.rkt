#lang typed/racket
(define x +nan.0)
(if ((make-predicate Nonnegative-Real) x) 0 (string-length x))

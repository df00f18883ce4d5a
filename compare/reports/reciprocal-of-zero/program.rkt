#lang typed/racket
(unless ((make-predicate Nonpositive-Real) (/ (ann 0.0 Real-Zero))) (add1 ""))

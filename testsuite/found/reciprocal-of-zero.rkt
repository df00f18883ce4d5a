#lang typed/racket
;; expect: reject unsound
;; 0.0 is nonpositive, and its reciprocal is +inf.0.
(unless ((make-predicate Nonpositive-Real) (/ (ann 0.0 Real-Zero))) (add1 ""))

#lang typed/racket/base
;; expect: accept agree
;; NaN is a Nonnegative-Real, but not to the predicate that Racket makes for that type.
((make-predicate Nonnegative-Real) +nan.0)
((make-predicate (Listof (U String Nonpositive-Float))) (list "a" +nan.0))
((make-predicate Positive-Float) +nan.0)

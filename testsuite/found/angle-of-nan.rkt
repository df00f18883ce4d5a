#lang typed/racket
;; expect: reject unsound
;; NaN is a Positive-Real, whose angle is typed as Zero.
(unless ((make-predicate Zero) (angle +nan.0)) (add1 ""))

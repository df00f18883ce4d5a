#lang typed/racket
;; expect: reject unsound
;; The least float becomes zero, and keeps the type of its sign.
(unless ((make-predicate Negative-Real)
         (degrees->radians (ann -5e-324 Negative-Real)))
  (add1 ""))

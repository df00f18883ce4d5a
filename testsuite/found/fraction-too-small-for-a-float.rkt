#lang typed/racket
;; expect: reject unsound
;; A positive fraction rounds to 0.0, and is still typed as positive.
(unless ((make-predicate Positive-Real) (max 0.0 #e1e-400)) (add1 ""))

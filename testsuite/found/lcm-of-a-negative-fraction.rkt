#lang typed/racket
;; expect: reject unsound
;; The result is typed as nonnegative, and is -1.
(unless ((make-predicate Nonnegative-Real) (lcm -1/2 1)) (add1 ""))

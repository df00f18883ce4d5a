#lang typed/racket
;; expect: reject suspect (before 8.18: unsound)
;; The result is typed as nonnegative, and is -1 before Racket 8.18.
(unless ((make-predicate Nonnegative-Real) (lcm -1/2 1)) (add1 ""))

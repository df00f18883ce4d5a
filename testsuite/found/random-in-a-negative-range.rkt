#lang typed/racket
;; expect: reject agree (before 8.9: unsound)
;; The result is typed as nonnegative, whatever the range.
(unless ((make-predicate Nonnegative-Fixnum) (random -1 0)) (add1 ""))

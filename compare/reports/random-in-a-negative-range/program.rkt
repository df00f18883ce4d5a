#lang typed/racket
(unless ((make-predicate Nonnegative-Fixnum) (random -1 0)) (add1 ""))

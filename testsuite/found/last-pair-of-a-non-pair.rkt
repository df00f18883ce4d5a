#lang typed/racket
;; expect: reject unsound
;; The type of `last-pair` admits any value.
(define x (last-pair (vector 0)))

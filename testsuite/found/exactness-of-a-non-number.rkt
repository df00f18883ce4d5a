#lang typed/racket
;; expect: reject unsound
;; `exact?` and `inexact?` are typed as taking any value.
(define x : Any "")
(define y (exact? x))

#lang typed/racket
;; expect: reject agree
;; Falling off the end gives void.
(define (use [x : (U Number String Symbol)]) : Number
  (cond [(number? x) x] [(string? x) 0]))

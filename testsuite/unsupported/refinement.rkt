#lang typed/racket
;; expect: unsupported unsupported
(define (use [n : (Refine [i : Integer] (< 0 i))]) n)

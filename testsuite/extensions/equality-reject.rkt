#lang typed/racket
;; expect: reject agree
;; Differing from one symbol is not differing from all.
(define (use [x : (U Symbol Number)] [s : Symbol]) : Number (if (eq? x s) 0 x))

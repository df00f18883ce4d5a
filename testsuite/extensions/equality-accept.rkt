#lang typed/racket
;; expect: accept agree
(define (use [x : Any] [s : Symbol]) : Symbol (if (eq? x s) x s))
(use 'a 'a)

#lang typed/racket
;; expect: reject agree
(define (next [n : Fixnum]) : Fixnum (+ n 1))

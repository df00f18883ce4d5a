#lang typed/racket
;; expect: accept agree
(define (use [x : (U True (U String False))]) : (U Boolean String) x)
(use "a")

#lang typed/racket
;; expect: accept agree
(define (use [x : Any]) : (U Number False) (and (string? x) (string-length x)))
(use "a")
(ann (and) True)

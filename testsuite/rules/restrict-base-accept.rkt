#lang typed/racket
;; expect: accept agree
(define (use [x : String]) : String (if (boolean? x) 0 x))
(use "a")

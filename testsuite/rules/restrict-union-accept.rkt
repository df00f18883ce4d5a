#lang typed/racket
;; expect: accept agree
(define (use [x : (U Number True String)]) : True (if (boolean? x) x #t))
(use 1)

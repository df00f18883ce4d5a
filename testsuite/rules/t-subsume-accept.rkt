#lang typed/racket
;; expect: accept agree
(define (use [x : Any]) : (U Number String Boolean) (if (number? x) x "other"))
(use #t)

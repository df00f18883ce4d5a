#lang typed/racket
;; expect: accept agree
(define (keep [x : Any]) : (Option Procedure) (and (procedure? x) x))
(keep add1)

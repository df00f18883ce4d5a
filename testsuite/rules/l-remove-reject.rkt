#lang typed/racket
;; expect: reject agree
;; A one-sided predicate removes nothing when it fails.
(define (use [test : (-> Any Boolean : #:+ String)] [x : (U Number String)])
  (if (test x) 0 (add1 x)))

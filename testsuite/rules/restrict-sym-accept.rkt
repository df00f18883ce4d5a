#lang typed/racket
;; expect: accept agree
(define (use [test : (-> Any Boolean : (U Symbol (-> Number Number)))] [x : String])
  (if (test x) (add1 x) 0))

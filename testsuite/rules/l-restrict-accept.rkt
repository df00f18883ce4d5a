#lang typed/racket
;; expect: accept agree
(define (use [test : (-> Any Boolean : (U Number Boolean))] [x : (U Number String)])
  (if (test x) (add1 x) 0))

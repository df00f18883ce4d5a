#lang typed/racket
;; expect: reject agree
(define (use [test : (-> Any Boolean : (U String (-> Number Number)))] [x : String])
  (if (test x) (add1 x) 0))

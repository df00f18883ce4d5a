#lang typed/racket
;; expect: reject agree
;; Not being a function on everything leaves a function on numbers.
(define (use [test : (-> Any Boolean : (-> Any Number))] [x : (U Number (-> Number Number))])
  (if (test x) 0 (add1 x)))

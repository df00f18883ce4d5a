#lang typed/racket
;; expect: reject agree
(define (use [test : (-> Any Boolean : (U Number Boolean))] [x : (U Number String True)])
  (if (test x) (add1 x) 0))

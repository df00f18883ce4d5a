#lang typed/racket
;; expect: accept agree
(define (use [test : (-> Any Boolean : String)] [x : (U Number String)])
  (if (test x) (string-length x) (add1 x)))
(use string? 1)
(if add1 1 (add1 "dead"))

#lang typed/racket
;; expect: accept agree
(define (use [test : (-> Any Boolean : (-> String String))] [f : (-> Number Number)])
  (if (test f) (f "a") ""))

#lang typed/racket
;; expect: reject agree
;; Two function types may share a value.
(define (use [test : (-> Any Boolean : (-> String String))] [f : (-> Number Number)])
  (if (test f) (add1 "reachable") 0))

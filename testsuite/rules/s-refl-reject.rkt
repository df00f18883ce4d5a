#lang typed/racket
;; expect: reject agree
(define (use [f : (-> ([a : Any] [b : Any]) Boolean #:+ (: a Number))])
  : (-> ([b : Any] [a : Any]) Boolean #:+ (: a Number))
  f)

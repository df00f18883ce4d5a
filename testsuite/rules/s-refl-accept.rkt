#lang typed/racket
;; expect: accept agree
;; The same type, but for the names of its parameters.
(define (use [f : (-> ([a : Any]) Boolean #:+ (: a Number))])
  : (-> ([b : Any]) Boolean #:+ (: b Number))
  f)

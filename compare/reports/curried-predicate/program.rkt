#lang typed/racket/base
(define (f [x : Any])
  (lambda ([g : (Any -> Boolean : #:+ (Number @ x))]) (if (g 0) (add1 x) 1)))
((f (ann "" Any)) (lambda ([y : Any]) #t))

#lang typed/racket/base
(: f (-> ([x : Any]) (-> ([y : Any]) Boolean #:+ (: x Number))))
(define (f x)
  (set! x 0)
  (lambda (y) #t))
(and ((f "") 0) (raise (ann 'unreachable Nothing)))

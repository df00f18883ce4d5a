#;
(exn-pred exn:fail:syntax? #rx"Type Checker")
#lang typed/racket
(define x char?)
(define f
  (let ([y : Any x])
    (lambda ([g : (-> Any Boolean : #:+ (Number @ y))])
      (if (not (g 0)) 1 (add1 y)))))
(f (lambda ([z : Any]) #t))

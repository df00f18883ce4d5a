#lang typed/racket
;; expect: reject unsound
;; Typed Racket erases `y`, where lamtr substitutes `x`, so the 2010 erasure does not model this.
(define x char?)
(define f
  (let ([y : Any x])
    (lambda ([g : (-> Any Boolean : #:+ (Number @ y))])
      (if (not (g 0)) 1 (add1 y)))))
(f (lambda ([z : Any]) #t))

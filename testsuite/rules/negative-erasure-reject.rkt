#lang typed/racket
;; expect: reject unsound
(define (measure [x : (U Number String)])
  (lambda ([numeric? : (-> Any Boolean : #:+ (! String @ x))])
    (if (numeric? 0) (add1 x) 0)))
((measure (ann "" (U Number String))) (lambda ([w : Any]) #t))

#lang typed/racket
;; expect: accept agree
(define depth : (Parameterof Integer) (make-parameter 0))
(define name : (Parameterof String) (make-parameter "top"))
(parameterize ([depth (add1 (depth))] [name (number->string (depth))])
  (list (depth) (name)))
(parameterize* ([depth (add1 (depth))] [name (number->string (depth))])
  (list (depth) (name)))
(depth)

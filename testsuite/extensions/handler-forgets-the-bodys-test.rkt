#lang typed/racket
;; expect: reject agree
;; The body's assertion has not held if the handler ran.
(define (f [x : Any]) : Number
  (with-handlers ([exn:fail? void]) (assert x number?))
  (add1 x))
(f "one")

#lang typed/racket
;; expect: reject agree
;; A lambda that is never called proves nothing.
(define (use [x : Any]) (if (lambda ([y : Any]) (number? x)) (add1 x) 0))
(use "a")

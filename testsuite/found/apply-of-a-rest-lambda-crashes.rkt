#lang typed/racket
;; expect: accept racket-failure
;; The checker raises an exception of its own.
(let ([x ((apply (lambda ([y : Any] z : Positive-Float *) (lambda () y))
                 0
                 (list)))])
  0)

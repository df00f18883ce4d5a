#lang typed/racket
(let ([x ((apply (lambda ([y : Any] z : Positive-Float *) (lambda () y))
                 0
                 (list)))])
  0)

#lang typed/racket/base
(let ([x : Any "a"])
  (define (f) y)
  (cast (ann x Number) Number)
  (define y (if (number? x) 1 (error "")))
  0)

#lang typed/racket/base
(define x : (Boxof Any) (box "a"))
(if (equal? x (box "a"))
    (begin
      (set-box! x 0)
      (string-length (unbox x)))
    0)

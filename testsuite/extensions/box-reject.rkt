#lang typed/racket
;; expect: reject agree
(define (widen [b : (Boxof Integer)]) : (Boxof Any) b)

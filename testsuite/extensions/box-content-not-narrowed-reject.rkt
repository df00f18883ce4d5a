#lang typed/racket
;; expect: reject agree
(define (use [b : (Boxof Any)]) (if (number? (unbox b)) (add1 (unbox b)) 0))

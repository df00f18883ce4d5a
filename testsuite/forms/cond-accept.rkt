#lang typed/racket
;; expect: accept agree
(define (use [x : (U Number String False)]) : Number
  (cond [(not x) (define zero 0) zero]
        [(and (number? x) x)]
        [else (string-length x)]))
(use 5)
(cond)

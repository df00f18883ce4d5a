#lang typed/racket
;; expect: accept agree
(define (use [x : (U Number String)])
  (let ([textual (not (number? x))])
    (let ([copy textual])
      (if copy (string-length x) (add1 x)))))
(use 1)

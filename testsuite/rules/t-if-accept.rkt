#lang typed/racket
;; expect: accept agree
(define (use [x : Any])
  (if (if (number? x) #t (string? x))
      (if (number? x) x (string-length x))
      0))
(use "ab")

#lang typed/racket
;; expect: reject agree
(define (use [x : Any] [y : Any]) : String
  (if (and (number? x) (string? y)) 0 "live"))

#lang typed/racket
;; expect: reject agree
(define (use [x : Any]) : Number (and (string? x) (string-length x)))

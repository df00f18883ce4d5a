#lang typed/racket
;; expect: reject agree
(define (use [x : (U Number String)]) : Number (or (string? x) x))

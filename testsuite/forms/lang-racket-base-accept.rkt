#lang typed/racket/base
;; expect: accept agree
(define (use [x : Any]) (if (string? x) (string-length x) 0))
(use "abc")

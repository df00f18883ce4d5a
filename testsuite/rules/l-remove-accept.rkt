#lang typed/racket
;; expect: accept agree
(define (use [x : (U Number String Boolean)])
  (cond [(string? x) 0] [(not x) 1] [(boolean? x) (ann x True)] [else (add1 x)]))
(use #t)

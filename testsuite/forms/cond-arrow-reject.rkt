#lang typed/racket
;; expect: reject agree
(define (use [x : Any]) (cond [(number? x) => add1] [else 0]))

#lang typed/racket
;; expect: reject agree
(define (use [s : Symbol]) : (U 'a 'b) (if (eq? s 'a) s s))

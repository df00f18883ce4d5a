#lang typed/racket
;; expect: reject agree
(define (root [x : Real]) : Real (sqrt x))

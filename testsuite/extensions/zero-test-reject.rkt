#lang typed/racket
;; expect: reject agree
;; 0.0 passes the test and is not the exact zero.
(define (use [x : Real]) : Zero (if (zero? x) x 0))

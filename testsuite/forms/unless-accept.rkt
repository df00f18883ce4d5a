#lang typed/racket
;; expect: accept agree
(define (use [x : (U Number String)]) (unless (number? x) (displayln (string-length x))))
(use "ab")

#lang typed/racket
;; expect: reject agree
(define (use [x : Any] [y : (U Number String)]) (if (and (number? x) (string? y)) 0 (add1 y)))
(use "a" "a")

#lang typed/racket
;; expect: reject agree
(define (use [x : Any] [y : Any]) (if (or (number? x) (string? y)) (add1 x) 0))
(use "a" "a")

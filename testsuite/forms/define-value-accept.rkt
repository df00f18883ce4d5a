#lang typed/racket
;; expect: accept agree
(define a 1)
(define b : (U Number String) "two")
(define #{c : Any} 3)
(if (and (string? b) (number? c)) (+ a (string-length b) c) 0)

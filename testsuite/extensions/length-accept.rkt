#lang typed/racket
;; expect: accept incomplete
(define (use [xs : (U (List Number) (List String String))]) : Number
  (if (= (length xs) 1) (car xs) (string-length (cadr xs))))
(use (list "a" "bc"))

#lang typed/racket
;; expect: reject agree
(define (use [xs : (U (List Number) (List String) (List String String))]) : Number
  (if (= (length xs) 1) (car xs) 0))

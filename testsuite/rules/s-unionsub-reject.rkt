#lang typed/racket
;; expect: reject agree
(define (use [f : (U (-> Number Number) (-> String Number))]) : (-> (U Number String) Number) f)

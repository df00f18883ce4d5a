#lang typed/racket
;; expect: reject agree
(define (use [f : (-> Number Boolean)]) : (-> Number True) f)

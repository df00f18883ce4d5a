#lang typed/racket
;; expect: reject agree
(define (use [f : (-> Number Boolean)]) : (U (-> Number True) (-> Number False)) f)

#lang typed/racket
;; expect: accept agree
(define (use [f : (-> (-> Number Any) True)]) : (-> (-> Any Number) Boolean) f)

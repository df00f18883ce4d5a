#lang typed/racket
;; expect: accept agree
(define (use [x : Number]) (lambda ([y : String]) (+ x (string-length y))))
((use 1) "ab")

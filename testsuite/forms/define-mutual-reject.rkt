#lang typed/racket
;; expect: reject agree
(define (ping [n : Number]) : Number (pong n))
(define (pong [n : Number]) : String (number->string (ping n)))

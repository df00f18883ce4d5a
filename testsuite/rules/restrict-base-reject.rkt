#lang typed/racket
;; expect: reject agree
(define (use [x : True]) : String (if (boolean? x) 0 "a"))

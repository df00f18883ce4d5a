#lang typed/racket
;; expect: accept agree
(define (none) 1)
(define (three [a : Number] b [c : String]) : String (displayln b) c)
(three (none) 'unannotated "c")
none

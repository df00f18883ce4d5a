#lang typed/racket
;; expect: accept agree
(define (match [class : Number] [call/cc : (-> Number Number)]) (call/cc class))
(match 1 add1)

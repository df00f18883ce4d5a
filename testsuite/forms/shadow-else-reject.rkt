#lang typed/racket
;; expect: reject agree
(define (use [else : Boolean]) : Number (cond [else 1]))

#lang typed/racket
;; expect: reject agree
(: use : Number -> String)
(define (use n) n)

#lang typed/racket
;; expect: reject agree
(: use (-> Number Number Number))
(define (use n) n)

#lang typed/racket
;; expect: reject agree
(define (use [f : (-> Number Number)]) (if (procedure? f) (f "a") 0))

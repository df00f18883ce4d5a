#lang typed/racket
;; expect: reject agree
(define (use [f : Any]) (if (procedure? f) (f 1) 0))
(use (lambda () 1))

#lang typed/racket
;; expect: reject agree
(define-type (Twin A) (Pairof A A))
(define (use [t : (Twin Number String)]) t)

#lang typed/racket
;; expect: reject agree
(define-type Evens (U Null (Pairof Number (Pairof Number Evens))))
(define (use [xs : (Listof Number)]) : Evens xs)

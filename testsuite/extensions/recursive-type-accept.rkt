#lang typed/racket
;; expect: accept agree
(define-type Evens (U Null (Pairof Number Odds)))
(define-type Odds (Pairof Number Evens))
(define (use [xs : Evens]) : (Rec L (U Null (Pairof Any L))) xs)
(length (use '(1 2)))

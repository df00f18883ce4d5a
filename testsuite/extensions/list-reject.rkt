#lang typed/racket
;; expect: reject agree
(define (use [xs : (Listof Number)]) : (Pairof Number (Listof Number)) xs)

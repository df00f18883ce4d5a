#lang typed/racket
;; expect: accept agree
(define-type (Twin A) (Pairof A A))
(define (use [t : (Twin (Option Integer))]) : Integer (or (car t) (cdr t) 0))
(use (cons #f 2))

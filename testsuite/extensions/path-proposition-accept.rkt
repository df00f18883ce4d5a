#lang typed/racket
;; expect: accept agree
(: numeric-head? (-> (Pairof Any Any) Boolean : #:+ (Number @ car 0)))
(define (numeric-head? p) (number? (car p)))
(define (use [p : (Pairof Any Any)]) (if (numeric-head? p) (add1 (car p)) 0))
(use (cons 1 2))

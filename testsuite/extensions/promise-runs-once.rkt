#lang typed/racket
;; expect: accept agree
(define-type Stream (Pairof Integer (Promise Stream)))
(: from (-> Integer Stream))
(define (from n) (cons n (delay (display n) (from (add1 n)))))
(define naturals (from 0))
(car (force (cdr naturals)))
(car (force (cdr (force (cdr naturals)))))

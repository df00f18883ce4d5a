#lang typed/racket
;; expect: reject agree
(: numeric-head? (-> (Pairof Any Any) Boolean : #:+ (Number @ car 0)))
(define (numeric-head? p) (number? (cdr p)))

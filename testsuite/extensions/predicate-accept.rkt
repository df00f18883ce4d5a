#lang typed/racket
;; expect: accept agree
(define-predicate names? (Listof Symbol))
(define (use [x : (U (Listof Symbol) Number)]) (if (names? x) (length x) (add1 x)))
(list (use '(a b)) (use 1) ((make-predicate (Pairof Byte String)) '(256 . "a")))

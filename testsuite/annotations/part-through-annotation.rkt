#lang typed/racket
;; expect: reject agree
(define (f [y : (Pairof Number Number)]) (add1 (car (ann y (Pairof Any Any)))))

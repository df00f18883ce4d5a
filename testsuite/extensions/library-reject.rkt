#lang typed/racket
;; expect: reject agree
(define (use [table : (Listof (Pairof Symbol Number))]) (cdr (assoc 'a table)))

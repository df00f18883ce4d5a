#lang typed/racket
;; expect: accept agree
(define (swap [p : (Pairof Number String)]) : (Pairof String Number) (cons (cdr p) (car p)))
(swap '(1 . "a"))
(define (use [x : Any]) (if (and (pair? x) (pair? (cdr x)) (number? (cadr x))) (add1 (cadr x)) 0))
(use '(a 1))

#lang typed/racket
;; expect: reject agree
(define-type Row (U Null (Pairof Integer (Listof String)) (Boxof Row)))
(define (numbers [row : (U Row Symbol)]) : (Listof Integer)
  (if (list? row) row '()))

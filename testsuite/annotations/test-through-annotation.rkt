#lang typed/racket
;; expect: accept agree
(define (f [y : (U Number String)])
  (if (number? (ann y Any)) (add1 y) (string-length y)))
(f "a")

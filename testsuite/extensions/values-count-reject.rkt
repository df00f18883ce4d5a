#lang typed/racket
;; expect: reject agree
(define-values (a b) (values 1 2 3))

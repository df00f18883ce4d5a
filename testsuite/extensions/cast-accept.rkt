#lang typed/racket
;; expect: accept agree
(define data : Any '(1 2))
(apply + (cast data (Listof Integer)))

#lang typed/racket
;; expect: accept agree
(struct (A) holder ([v : A]))
(define (widen [h : (holder Integer)]) : (holder Number) h)
(holder-v (widen (holder 1)))

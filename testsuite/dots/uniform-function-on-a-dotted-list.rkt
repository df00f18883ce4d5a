#lang typed/racket
;; expect: accept agree
(: total (All (A ...) (-> Integer ... A Integer)))
(define (total . xs) (apply + xs))
(total 1 2)

#lang typed/racket
;; expect: accept agree
(define (how-many . [xs : Any *]) : Integer (length xs))
(: total (All (A ...) (-> Integer ... A Integer)))
(define (total . xs) (+ (apply + xs) (apply how-many xs)))
(total 1 2)

#lang typed/racket
;; expect: accept agree
(define remainders (for/set : (Setof Integer) ([n (in-range 10)]) (modulo n 3)))
(list (set-count remainders) (set-member? remainders 2))

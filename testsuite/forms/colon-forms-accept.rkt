#lang typed/racket
;; expect: accept agree
(define: one : Number 1)
(define: (add [a : Number] [b : Number]) : Number (+ a b))
(let: ([f : (Number -> Number) (lambda: ([n : Number]) (add n one))]) (f 1))
(let: loop : Number ([n : Number 2]) (if (zero? n) n (loop (sub1 n))))

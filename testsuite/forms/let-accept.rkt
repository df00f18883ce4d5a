#lang typed/racket
;; expect: accept agree
(define (use [a : Number] [b : String])
  (let ([a b] [b a]) (+ b (string-length a))))
(use 1 "ab")
(let () 1)

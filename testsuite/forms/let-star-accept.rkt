#lang typed/racket
;; expect: accept agree
(let* ([a 12] [a (number->string a)] [a : Number (string-length a)]) (add1 a))

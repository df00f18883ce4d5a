#lang typed/racket
;; expect: reject agree
(let* ([a 12] [a (number->string a)]) (add1 a))

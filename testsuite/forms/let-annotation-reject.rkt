#lang typed/racket
;; expect: reject agree
(let ([a : (U Number String) 1]) (add1 a))

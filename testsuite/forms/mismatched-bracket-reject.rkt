#lang typed/racket
;; expect: reject agree
(let ([a 1)] a)

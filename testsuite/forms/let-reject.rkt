#lang typed/racket
;; expect: reject agree
(let ([a 1] [b a]) b)

#lang typed/racket
;; expect: reject agree
((λ () 1) 2)

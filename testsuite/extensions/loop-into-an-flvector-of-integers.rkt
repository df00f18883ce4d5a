#lang typed/racket
;; expect: reject agree
(for/flvector: ([n (in-range 3)]) n)

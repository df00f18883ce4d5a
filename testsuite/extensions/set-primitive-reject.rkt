#lang typed/racket
;; expect: reject agree
(set! add1 sub1)

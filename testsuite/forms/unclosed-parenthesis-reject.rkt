#lang typed/racket
;; expect: reject agree
(add1 (add1 1)

#lang typed/racket
;; expect: accept agree
(if true (add1 1) (add1 false))

#lang typed/racket
;; expect: reject agree
(for ([x (in-list '(1 "two"))]) (add1 x))

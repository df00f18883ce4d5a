#lang typed/scheme/base
;; expect: accept agree
((lambda: ([x : Number]) (add1 x)) 1)

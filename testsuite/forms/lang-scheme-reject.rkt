#lang typed/scheme
;; expect: reject agree
(define: (use [x : Any]) : Number x)

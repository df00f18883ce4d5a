#lang typed/racket
;; expect: reject agree
((inst cons Number Number) 1 "a")

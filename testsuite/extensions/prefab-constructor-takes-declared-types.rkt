#lang typed/racket
;; expect: reject agree
(struct point ([x : Integer]) #:prefab)
(point "one")

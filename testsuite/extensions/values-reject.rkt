#lang typed/racket
;; expect: reject agree
;; Two values are not one value of type Any.
(displayln (values 1 2))

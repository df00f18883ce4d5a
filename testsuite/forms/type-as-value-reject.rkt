#lang typed/racket
;; expect: reject agree
(displayln Number)

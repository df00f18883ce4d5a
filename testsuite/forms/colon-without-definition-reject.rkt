#lang typed/racket
;; expect: reject agree
(: missing Number)

#lang typed/racket
;; expect: reject agree
(add1 (force (delay "one")))

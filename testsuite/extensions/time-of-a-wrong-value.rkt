#lang typed/racket
;; expect: reject agree
(add1 (time "one"))

#lang typed/racket
;; expect: reject agree
(length '(1 2 . 3))

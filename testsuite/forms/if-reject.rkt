#lang typed/racket
;; expect: reject agree
(if #t 1)

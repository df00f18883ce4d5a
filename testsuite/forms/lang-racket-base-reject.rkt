#lang typed/racket/base
;; expect: reject agree
;; Only the full languages bind true.
(if true 1 2)

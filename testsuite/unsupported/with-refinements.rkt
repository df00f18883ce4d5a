#lang typed/racket #:with-refinements
;; expect: unsupported agree
(add1 1)

#lang typed/racket #:with-refinements
;; expect: unsupported unsupported
(add1 1)

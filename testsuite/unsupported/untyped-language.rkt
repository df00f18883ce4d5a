#lang racket/base
;; expect: unsupported unsupported
(add1 1)

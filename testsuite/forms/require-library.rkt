#lang typed/racket/base
;; expect: accept agree
;; The use of first is not an unbound name.
(require racket/list)
(first (list 1 2))

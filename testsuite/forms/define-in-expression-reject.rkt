#lang typed/racket
;; expect: reject agree
(if #t (define y 1) 2)

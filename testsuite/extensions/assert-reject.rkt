#lang typed/racket
;; expect: reject agree
(define (use [x : Any]) (add1 (assert x string?)))

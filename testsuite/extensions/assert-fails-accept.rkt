#lang typed/racket
;; expect: accept agree
(add1 (assert (ann "a" Any) number?))

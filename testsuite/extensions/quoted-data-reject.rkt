#lang typed/racket
;; expect: reject agree
(ann '(1 (+ 1 1)) (Listof Number))

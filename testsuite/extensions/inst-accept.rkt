#lang typed/racket
;; expect: accept agree
(map (inst car Symbol Any) '((a . 1) (b . "two")))

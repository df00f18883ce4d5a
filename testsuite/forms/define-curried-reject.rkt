#lang typed/racket
;; expect: reject agree
(: add (-> Number Number Number))
(define ((add a) b) (+ a b))

#lang typed/racket
;; expect: reject agree
(: total (-> Number Number * Number))
(define (total first . others) first)
(total 1 2 "3")

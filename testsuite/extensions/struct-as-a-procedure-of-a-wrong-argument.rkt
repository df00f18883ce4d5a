#lang typed/racket
;; expect: reject agree
(struct adder ([amount : Integer])
  #:property prop:procedure
  (λ ([self : adder] [n : Integer]) : Integer (+ n (adder-amount self))))
((adder 1) "two")

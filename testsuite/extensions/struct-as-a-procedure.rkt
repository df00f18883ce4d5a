#lang typed/racket
;; expect: accept agree
(struct adder ([amount : Integer])
  #:property prop:procedure
  (λ ([self : adder] [n : Integer]) : Integer (+ n (adder-amount self))))
(struct named ([name : Symbol] [run : (-> Integer Integer)])
  #:property prop:procedure (struct-field-index run))
(list ((adder 1) 2) (map (named 'next add1) '(1 2)) (named-name (named 'next (adder 1))))

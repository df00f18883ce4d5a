#lang typed/racket
;; expect: accept agree
(struct money ([cents : Integer])
  #:property prop:custom-write
  (λ (self port mode) (fprintf port "$~a" (money-cents self))))
(money 5)

#lang typed/racket
;; expect: reject agree
(struct money ([cents : Integer])
  #:property prop:custom-write
  (λ (self port mode) (write-string (money-cents self) port)))
(money 5)

#lang typed/racket
;; expect: accept agree
(struct cell ([v : (U Number String)]) #:mutable #:transparent)
(define c (cell 1))
(let ([v (cell-v c)])
  (set-cell-v! c "changed")
  (if (number? v) (add1 v) 0))
c

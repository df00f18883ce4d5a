#lang typed/racket
;; expect: accept agree
(define (total [first : Number] . [others : Number *]) (apply + first others))
(list (total 1) (total 1 2 3) (apply total 1 '(2)))
(ann total (-> Number Number Number))

#lang typed/racket
;; expect: accept agree
(: count-down (-> Integer [#:steps Integer] Integer))
(define (count-down n #:steps [steps 0])
  (if (<= n 0) steps (count-down (- n 1) #:steps (+ steps 1))))
(count-down 5)

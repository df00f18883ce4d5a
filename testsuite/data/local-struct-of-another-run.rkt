#lang typed/racket
;; expect: reject agree
;; Each run makes a new type, so one run's accessor refuses another run's instance.
(define (make)
  (struct cell ([value : Integer]))
  (cons (cell 1) cell-value))
((cdr (make)) (car (make)))

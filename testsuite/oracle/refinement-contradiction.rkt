#lang typed/racket #:with-refinements
;; expect: unsupported unsound
(: unit-size (Refine (n : 1) (= n 7)))
(define unit-size 1)
(if (= unit-size 7) 'seven (string-length 'one))

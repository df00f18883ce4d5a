#lang typed/racket
;; expect: accept agree
(: either? (-> Any Any Boolean : #:+ (or (Number @ 0) (String @ 1))))
(define (either? x y) (number? x))
(either? 1 1)

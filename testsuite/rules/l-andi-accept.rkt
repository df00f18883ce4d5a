#lang typed/racket
;; expect: accept agree
(: both? (-> Any Any Boolean : #:+ (and (Number @ 0) (String @ 1))))
(define (both? x y) (if (number? x) (string? y) #f))
(both? 1 "a")

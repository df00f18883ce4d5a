#lang typed/racket
;; expect: reject agree
(: both? (-> Any Any Boolean : #:+ (and (Number @ 0) (String @ 1))))
(define (both? x y) (number? x))

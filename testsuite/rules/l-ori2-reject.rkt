#lang typed/racket
;; expect: reject agree
(: either? (-> Any Any Boolean : #:+ (or (Number @ 0) (String @ 1))))
(define (either? x y) (not (string? y)))

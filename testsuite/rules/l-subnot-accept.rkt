#lang typed/racket
;; expect: accept agree
(: atom? (-> Any Boolean : #:- (! Number)))
(define (atom? x) (or (number? x) (string? x)))
(atom? #t)

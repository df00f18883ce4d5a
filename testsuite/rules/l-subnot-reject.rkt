#lang typed/racket
;; expect: reject agree
(: atom? (-> Any Boolean : #:- (! (U Number String))))
(define (atom? x) (number? x))

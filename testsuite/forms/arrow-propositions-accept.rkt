#lang typed/racket
;; expect: accept agree
(: mixed? (Any Any -> Boolean : #:+ (Number @ 0) (! String @ 1) #:- (or (! Number @ 0) (String @ 0 1))))
(define (mixed? a b) (and (number? a) (not (string? b))))
(define (use [x : Any] [y : (U Number String)]) (if (mixed? x y) (+ x y) 0))
(use 1 2)

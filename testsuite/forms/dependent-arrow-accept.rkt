#lang typed/racket
;; expect: accept agree
(: text? (-> ([ignored : Any] [v : Any]) Boolean #:+ (: v String) #:- (! v String)))
(define (text? a b) (string? b))
(define (use [x : (U Number String)]) (if (text? 0 x) (string-length x) (add1 x)))
(use 1)

#lang typed/racket
;; expect: reject agree
(: text? (-> ([v : Any]) Boolean #:+ (: v String) #:- (! v Number)))
(define (text? v) (string? v))

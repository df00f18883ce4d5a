#lang typed/racket
;; expect: accept agree
(define (use [label : (-> Integer #:unit String String)]) (label 1 #:unit "m"))
(: measure (-> Real [#:digits Natural] [#:unit String] String))
(define (measure size #:unit [unit ""] #:digits [digits 2]) (string-append (number->string size) unit))
(use measure)
((ann measure (-> Integer String)) 3)

#lang typed/racket
;; expect: reject agree
(: convert (All (A B) (-> A B B)))
(define (convert a b) a)

#lang typed/racket
;; expect: reject agree
(define (use [same : (-> Any Any : #:object 0)] [x : Any]) (if (number? (same x)) (add1 x) 0))

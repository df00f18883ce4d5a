#lang typed/racket
;; expect: reject agree
(: same (case-> (-> Number Number) (-> String String)))
(define (same x) 0)

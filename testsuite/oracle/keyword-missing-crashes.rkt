#lang typed/racket
;; expect: reject racket-failure
(: pick (case-> (-> #:side 'left Symbol) (-> #:side 'right Symbol)))
(define (pick #:side s) s)
(pick)

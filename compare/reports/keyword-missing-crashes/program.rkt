#lang typed/racket
(: f (case-> (-> #:side 'left Symbol) (-> #:side 'right Symbol)))
(define (f #:side x) x)
(f)

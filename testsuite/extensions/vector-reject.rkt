#lang typed/racket
;; expect: reject agree
(define (spoil [x : Any]) (when (vector? x) (vector-set! x 0 "anything")))

#lang typed/racket
;; expect: reject agree
(: keep (All (A ...) (-> (-> (Values A ... A)) Any)))
(define (keep thunk) (list (thunk)))

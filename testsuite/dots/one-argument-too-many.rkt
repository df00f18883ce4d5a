#lang typed/racket
;; expect: reject agree
(: call (All (R A ...) (-> (-> A ... A R) A ... A R)))
(define (call f . args) (apply f 0 args))

#lang typed/racket
;; expect: accept agree
(: announce (All (A ...) (-> (-> (Values A ... A)) (Values A ... A))))
(define (announce thunk) (displayln "running") (thunk))
(: spread (All (A ...) (-> A ... A (Values A ... A))))
(define (spread . xs) (apply values xs))
(define-values (n text) (announce (lambda () (spread 1 "a"))))
(+ n (string-length text) (announce (lambda () 2)))

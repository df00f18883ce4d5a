#lang typed/racket
;; expect: accept agree
;; The definition covers the whole module, above it too.
(define (use) : String (add1 "a"))
(define (add1 [s : String]) : String (string-append s "1"))
(use)

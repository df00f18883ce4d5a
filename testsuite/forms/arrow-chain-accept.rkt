#lang typed/racket
;; expect: accept agree
(: pad : Number -> String -> Number)
(define ((pad n) s) (+ n (string-length s)))
(define (use [f : (Number -> String -> Number)]) ((f 1) "a"))
(use pad)

#lang typed/racket
;; expect: reject agree
(define (use [x : Any]) (string-length (cast x Symbol)))

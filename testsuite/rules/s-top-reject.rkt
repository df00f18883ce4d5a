#lang typed/racket
;; expect: reject agree
(define (use [x : Any]) : (U Number String Boolean Symbol Void) x)

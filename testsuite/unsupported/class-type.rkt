#lang typed/racket
;; expect: unsupported unsupported
(define (use [o : (Object [size (-> Number)])]) 0)

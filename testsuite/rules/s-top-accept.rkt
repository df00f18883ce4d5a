#lang typed/racket
;; expect: accept agree
(define (ignore [x : Any]) 0)
(+ (ignore add1) (ignore "a") (ignore (void)))

#lang typed/racket
;; expect: reject agree
(: total (All (A ...) (-> A ... A Number)))
(define (total . xs) (car (map add1 xs)))

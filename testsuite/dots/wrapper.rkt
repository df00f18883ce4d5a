#lang typed/racket
;; expect: accept agree
(: logged (All (R A ...) (-> (-> A ... A R) (-> A ... A R))))
(define (logged f) (lambda [args : A ... A] (displayln (length args)) (apply f args)))
(define (repeat [n : Integer] [text : String]) : Integer (* n (string-length text)))
((logged repeat) 2 "ab")
(((inst logged Integer Integer String) repeat) 1 "a")

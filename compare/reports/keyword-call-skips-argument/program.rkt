#lang typed/racket
(define (f [x : Symbol] [g : (-> String)] #:wide (y #f)) (g))
(f 'home 0 #:wide #t)

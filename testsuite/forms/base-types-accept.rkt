#lang typed/racket
;; expect: accept agree
(define (use [x : (U Void Symbol Boolean (U))]) : (U Void True)
  (cond [(symbol? x) #t] [x x] [else (void)]))
(use 'a)

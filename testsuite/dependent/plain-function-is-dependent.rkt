#lang typed/racket
;; expect: accept agree
(define (ignore [p : Any] [x : Any]) : Number 0)
(ann ignore (-> ([p : (x) (-> ([z : Any]) Boolean #:+ (: x Number))] [x : Any]) Number))

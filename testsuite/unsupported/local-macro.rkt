#lang typed/racket
;; expect: unsupported agree
(define (use [x : Number])
  (let-syntax ([ignore (syntax-rules () [(_ e) 0])])
    (ignore (add1 "never checked"))))

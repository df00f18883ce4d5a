#lang typed/racket
;; expect: unsupported unsupported
(define (use [x : Number])
  (let-syntax ([ignore (syntax-rules () [(_ e) 0])])
    (ignore (add1 "never checked"))))

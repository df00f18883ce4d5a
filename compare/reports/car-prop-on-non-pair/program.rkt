#lang typed/racket/base
(: f (-> Any Boolean : #:+ (Number @ car 0)))
(define (f x) (string? x))
(define y "a")
(if (f y) (car) 0)

#lang typed/racket/base
(define x "a")
(letrec ([y (add1 x)] [z (error "")]) 0)

#lang typed/racket/base
((letrec ([f (lambda (x) 0)]) f))

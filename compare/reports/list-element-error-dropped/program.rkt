#lang typed/racket/base
(define x : Any (list (list (string-append 17))))

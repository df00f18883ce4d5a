#lang typed/racket
(define x (for ([y (in-list (lambda () 0))]) 0))

#lang typed/racket
(define x (last-pair (vector)))

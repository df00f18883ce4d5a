#lang typed/racket
(define x : Any "")
(define y (exact? x))

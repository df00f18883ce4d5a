#lang typed/racket
#:with-refinements
(define x : (Refine [y : 1] (= y 7)) 1)
(if (= 0 7) 0 (string-length))

#lang typed/racket/base
(for ([x (in-vector (vector 1 2 3) 2 -1 -1)]) 0)

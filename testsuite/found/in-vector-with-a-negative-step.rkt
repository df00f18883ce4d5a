#lang typed/racket/base
;; expect: accept unsound
;; Typed Racket takes the step for an Index, so the optimized loop prints nothing.
(define (walk [v : (Vectorof Integer)] [step : Integer])
  (for ([x (in-vector v 2 -1 step)]) (displayln x)))
(walk (vector 1 2 3) -1)

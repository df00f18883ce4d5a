#lang typed/racket
(cast (ann (degrees->radians (ann -5e-324 Negative-Real)) Negative-Real)
      Negative-Real)

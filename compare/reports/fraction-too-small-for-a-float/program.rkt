#lang typed/racket
(cast (ann (max 0.0 (expt 1/10 400)) Positive-Real) Positive-Real)

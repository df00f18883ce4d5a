#lang typed/racket
(cast (ann (/ (ann 0.0 Real-Zero)) Nonpositive-Real) Nonpositive-Real)

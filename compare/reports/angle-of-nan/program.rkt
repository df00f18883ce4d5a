#lang typed/racket
(cast (ann (angle +nan.0) Zero) Zero)

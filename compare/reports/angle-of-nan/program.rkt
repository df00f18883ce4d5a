#lang typed/racket
(unless ((make-predicate Zero) (angle +nan.0)) (add1 ""))

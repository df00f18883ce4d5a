#;
(exn-pred exn:fail:syntax? #rx"Type Checker")
#lang typed/racket
(unless ((make-predicate Negative-Real)
         (degrees->radians (ann -5e-324 Negative-Real)))
  (add1 ""))

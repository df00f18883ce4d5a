#;
(exn-pred exn:fail:syntax? #rx"Type Checker")
#lang typed/racket
(unless ((make-predicate Nonnegative-Real) (lcm -1/2 1)) (add1))

#;
(exn-pred exn:fail:syntax? #rx"Type Checker")
#lang typed/racket
(unless ((make-predicate Nonnegative-Fixnum) (random -1 0)) (add1 ""))

#;
(exn-pred exn:fail:syntax? #rx"Type Checker")
#lang typed/racket
(define x (last-pair (vector)))

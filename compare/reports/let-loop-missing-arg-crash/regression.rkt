#;
(exn-pred exn:fail:syntax? #rx"Type Checker")
#lang typed/racket/base
((letrec ([f (lambda (x) 0)]) f))

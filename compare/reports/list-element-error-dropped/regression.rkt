#;
(exn-pred exn:fail:syntax? #rx"Type Checker")
#lang typed/racket/base
(define x : Any (list (list (string-append 17))))

#;
(exn-pred exn:fail:syntax? #rx"Type Checker")
#lang typed/racket
(define x (for ([y (in-list (lambda () 0))]) 0))

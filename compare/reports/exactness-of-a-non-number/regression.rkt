#;
(exn-pred exn:fail:syntax? #rx"Type Checker")
#lang typed/racket
(define x : Any "")
(define y (exact? x))

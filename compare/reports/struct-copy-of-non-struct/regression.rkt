#;
(exn-pred exn:fail:syntax? #rx"Type Checker")
#lang typed/racket
(struct seat ([row : Integer]))
(struct-copy seat 'aisle)

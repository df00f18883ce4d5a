#;
(exn-pred exn:fail:syntax? #rx"Type Checker")
#lang typed/racket
(unless (void? (hash-for-each '#hash(("a" . #f))
                              (lambda ([x : String] [y : Boolean]) 0)
                              0))
  (add1 ""))

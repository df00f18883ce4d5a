#;
(exn-pred exn:fail:syntax? #rx"Type Checker")
#lang typed/racket
(define x
  (check-duplicates '(-1 b)
                    (lambda ([y : Symbol] [z : Symbol]) (symbol->string z))))

#;
(exn-pred exn:fail:syntax? #rx"Type Checker")
#lang typed/racket
(call-with-values (lambda () (values #t (lambda () "")))
                  (lambda ([x : Any] [f : (-> Integer)]) (even? (f))))

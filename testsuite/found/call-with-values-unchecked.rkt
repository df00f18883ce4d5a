#lang typed/racket
;; expect: reject agree (before 8.13: unsound)
;; The values are not checked against the consumer's parameters.
(call-with-values (lambda () (values #t (lambda () "")))
                  (lambda ([x : Any] [f : (-> Integer)]) (even? (f))))

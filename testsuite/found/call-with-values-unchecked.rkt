#lang typed/racket
;; expect: reject unsound
;; The values are not checked against the consumer's parameters.
(call-with-values (lambda () (values #t (lambda () "")))
                  (lambda ([x : Any] [f : (-> Integer)]) (even? (f))))

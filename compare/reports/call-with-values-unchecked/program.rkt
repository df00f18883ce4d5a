#lang typed/racket
(call-with-values (lambda () (values #t (lambda () "")))
                  (lambda ([x : Any] [f : (-> Integer)])
                    (even? (cast (ann (f) Integer) Integer))))

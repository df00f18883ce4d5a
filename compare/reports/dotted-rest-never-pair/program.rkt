#lang typed/racket
(: measure (All (T ...) (-> Any ... Integer)))
(define (measure . items) (if (cast (ann (pair? items) False) False) 0 0))
(measure 3)

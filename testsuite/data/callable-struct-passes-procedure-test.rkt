#lang typed/racket
;; expect: reject agree
;; An instance is a procedure, so the first branch runs.
(struct wrapper ([run : (-> Integer)]) #:property prop:procedure 0)
(define (f [w : wrapper]) : Number (if (procedure? w) (add1 "one") 0))
(f (wrapper (λ () 1)))

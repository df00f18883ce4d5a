#lang typed/racket
;; expect: reject unsound
;; The first clause takes the call, but is not checked against the rest type.
(define (call [f : (-> Number Number * Any)])
  (apply f (list -1 0)))
(call (case-lambda
        [([x : String] [y : Number] z : Any *) (string-length x)]
        [(x . z) 0]))

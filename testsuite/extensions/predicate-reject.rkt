#lang typed/racket
;; expect: reject agree
;; No test at run time can decide a function type.
(define-predicate numeric-function? (-> Number Number))

#lang typed/racket
;; expect: reject agree
(define (keep [thunk : (-> AnyValues)]) (list (thunk)))

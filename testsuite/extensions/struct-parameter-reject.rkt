#lang typed/racket
;; expect: reject agree
(struct (A) sink ([put : (-> A Void)]))
(define (widen [s : (sink Integer)]) : (sink Number) s)

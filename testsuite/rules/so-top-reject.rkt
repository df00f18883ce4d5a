#lang typed/racket
;; expect: reject agree
(define (invent [f : (-> Any Any)]) : (-> ([x : Any]) Any #:object x) f)

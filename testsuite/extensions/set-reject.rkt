#lang typed/racket
;; expect: reject agree
(define n : Natural 0)
(set! n -1)

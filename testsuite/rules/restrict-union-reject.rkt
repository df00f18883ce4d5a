#lang typed/racket
;; expect: reject agree
(define (use [x : (U Number True String False)]) : True (if (boolean? x) x #t))

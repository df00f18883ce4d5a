#lang typed/racket
;; expect: reject agree
(define-type Loop (U Number Loop))

#lang typed/racket
;; expect: accept agree
(add1 (time (display "working") 1))

#lang typed/racket
;; expect: reject agree
(ann "a" Symbol)

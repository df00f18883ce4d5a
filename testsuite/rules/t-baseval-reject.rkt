#lang typed/racket
;; expect: reject agree
(ann #f True)

#lang typed/racket
;; expect: reject agree
(ann 1.0 Integer)

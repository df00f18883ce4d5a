#lang typed/racket
;; expect: reject agree
(ann (void) False)

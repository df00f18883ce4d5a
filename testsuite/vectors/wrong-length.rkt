#lang typed/racket
;; expect: reject agree
(ann (vector 1 2 3) (Vector Integer Integer))

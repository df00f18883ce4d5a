#lang typed/racket
;; expect: reject agree
(ann "a" (Intersection (U Number String) (U Number Symbol)))

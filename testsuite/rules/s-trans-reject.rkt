#lang typed/racket
;; expect: reject agree
(ann (ann (ann #t True) Boolean) (U Number True))

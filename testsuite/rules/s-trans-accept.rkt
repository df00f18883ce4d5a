#lang typed/racket
;; expect: accept agree
(ann (ann (ann #t True) Boolean) (U Number Boolean))

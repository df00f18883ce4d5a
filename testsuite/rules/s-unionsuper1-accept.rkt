#lang typed/racket
;; expect: accept agree
(ann number? (U (-> Number Boolean) String))

#lang typed/racket
;; expect: reject agree
(ann add1 (U (-> Any Number) String))

#lang typed/racket
;; expect: accept agree
(ann add1 (U (-> String Number) (-> Number Any)))

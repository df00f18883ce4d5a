#lang typed/racket
;; expect: reject agree
(let: ([n : String 1]) n)

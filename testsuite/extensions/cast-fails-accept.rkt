#lang typed/racket
;; expect: accept agree
(add1 (cast (ann -1 Any) Natural))

#lang typed/racket
;; expect: reject agree
(add1 (ann 5 Any))

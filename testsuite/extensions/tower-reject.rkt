#lang typed/racket
;; expect: reject agree
(ann 256 Byte)

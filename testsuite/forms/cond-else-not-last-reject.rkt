#lang typed/racket
;; expect: reject agree
(cond [else 1] [#t 2])

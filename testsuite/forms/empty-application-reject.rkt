#lang typed/racket
;; expect: reject agree
()

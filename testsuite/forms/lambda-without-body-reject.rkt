#lang typed/racket
;; expect: reject agree
(lambda ([a : Number]))

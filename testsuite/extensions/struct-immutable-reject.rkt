#lang typed/racket
;; expect: reject agree
(struct cell ([v : Number]))
(set-cell-v! (cell 1) 2)

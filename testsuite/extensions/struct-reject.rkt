#lang typed/racket
;; expect: reject agree
(struct metres ([v : Number]))
(struct feet ([v : Number]))
(metres-v (feet 1))

#lang typed/racket
;; expect: reject agree
(provide missing)

#lang typed/racket
;; expect: unsupported agree
(require/typed racket/base [(add1 next) (-> Number Number)])
(next 1)

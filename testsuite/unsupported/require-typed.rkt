#lang typed/racket
;; expect: unsupported unsupported
(require/typed racket/base [(add1 next) (-> Number Number)])
(next 1)

#lang typed/racket
;; expect: accept agree
;; An allowed failure, although Racket reports it as `car`'s contract violation.
(list-update (list 1) 1 add1)

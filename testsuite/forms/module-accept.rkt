(module example typed/racket/base
;; expect: accept agree
  (define (use [x : Number]) (add1 x))
  (use 1))

#lang typed/racket
(module coin
        racket/base
        (provide heads?)
        (define side #f)
        (define (heads? v)
          (set! side (not side))
          side))
(require/typed 'coin (#:opaque Heads heads?))
(define v : Any 0)
(if (heads? v) (cast (ann (heads? v) True) True) 1)

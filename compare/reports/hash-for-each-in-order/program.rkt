#lang typed/racket
(cast (ann (hash-for-each '#hash(("a" . #f))
                          (lambda ([x : String] [y : Boolean]) 0)
                          0)
           Void)
      Void)

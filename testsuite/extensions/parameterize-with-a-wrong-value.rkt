#lang typed/racket
;; expect: reject agree
(define depth : (Parameterof Integer) (make-parameter 0))
(parameterize ([depth "deep"]) (add1 (depth)))

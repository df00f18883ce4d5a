#lang typed/racket
;; expect: reject agree
(letrec ([down : (-> Number Number) (lambda (n) (down "n"))]) (down 3))

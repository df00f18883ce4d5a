#lang typed/racket
;; expect: reject agree
(for/set : (Setof Integer) ([n (in-range 3)]) (number->string n))

#lang typed/racket
;; expect: reject agree
(struct (A) holder ([v : A]))
(define (use [x : Any]) (if (holder? x) (add1 (holder-v x)) 0))

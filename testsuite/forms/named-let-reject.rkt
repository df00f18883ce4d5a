#lang typed/racket
;; expect: reject agree
(let loop : Number ([n : Number 3]) (if (zero? n) n (loop "again")))

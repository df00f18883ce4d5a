#lang typed/racket
;; expect: accept agree
(let ([else #f]) (cond [else (add1 "dead")] [#t 2]))
(let ([=> 1]) (cond [#t => "three"]))

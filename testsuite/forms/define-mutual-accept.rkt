#lang typed/racket
;; expect: accept agree
(: ev? (-> Number Boolean))
(: od? (-> Number Boolean))
(define (ev? n) (or (zero? n) (od? (sub1 n))))
(define (od? n) (and (not (zero? n)) (ev? (sub1 n))))
(ev? 10001)

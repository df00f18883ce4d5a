#lang typed/racket
;; expect: accept agree
(: find-negative (-> (Listof Integer) (Option Integer)))
(define (find-negative numbers)
  (let/ec return : (Option Integer)
    (for ([n (in-list numbers)])
      (when (negative? n) (return n)))
    #f))
(find-negative '(1 -2 -3))
(find-negative '(1))

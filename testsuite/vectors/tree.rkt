#lang typed/racket
;; expect: accept agree
(define-type Tree (U Null (Vector Integer Tree Tree)))
(: total (-> Tree Integer))
(define (total tree)
  (if (null? tree) 0 (+ (vector-ref tree 0) (total (vector-ref tree 1)) (total (vector-ref tree 2)))))
(total (vector 1 (vector 2 '() '()) '()))

#lang typed/racket
;; expect: accept incomplete
(: total (-> Integer Integer))
(define (total n)
  (define-type Tree (U leaf node))
  (struct leaf ([value : (Option Integer)]))
  (struct node ([left : Tree] [right : Tree]))
  (: sum (-> Tree Integer))
  (define (sum tree)
    (cond [(node? tree) (+ (sum (node-left tree)) (sum (node-right tree)))]
          [(leaf-value tree) (leaf-value tree)]
          [else 0]))
  (sum (node (leaf n) (node (leaf #f) (leaf 2)))))
(list (total 1) (total 2))

#lang typed/racket/base
;; expect: accept agree
;; A persistent set of integers.

(struct node ([key : Integer] [left : Tree] [right : Tree]))
(define-type Tree (Option node))

(: insert (-> Integer Tree node))
(define (insert k t)
  (cond [(not t) (node k #f #f)]
        [(< k (node-key t)) (node (node-key t) (insert k (node-left t)) (node-right t))]
        [(> k (node-key t)) (node (node-key t) (node-left t) (insert k (node-right t)))]
        [else t]))

(: contains? (-> Tree Integer Boolean))
(define (contains? t k)
  (and t
       (or (= k (node-key t))
           (contains? (if (< k (node-key t)) (node-left t) (node-right t)) k))))

(: smallest (-> node Integer))
(define (smallest t)
  (if (node-left t) (smallest (node-left t)) (node-key t)))

(: height (-> Tree Natural))
(define (height t)
  (if t (add1 (max (height (node-left t)) (height (node-right t)))) 0))

(: in-order (-> Tree (Listof Integer)))
(define (in-order t)
  (if t
      (append (in-order (node-left t)) (list (node-key t)) (in-order (node-right t)))
      '()))

(define tree : Tree (foldl insert #f '(50 30 70 20 40 60 80 30 -5)))

(in-order tree)
(height tree)
(map (lambda ([k : Integer]) (contains? tree k)) '(40 45))
(when tree (displayln (smallest tree)))

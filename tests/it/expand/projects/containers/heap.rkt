#lang typed/racket/base
(require racket/match)
(provide Heap (struct-out heap) empty-heap insert pop)

(struct (A) node ([rank : Natural] [item : A] [left : (Tree A)] [right : (Tree A)]))
(define-type (Tree A) (U Null (node A)))
(struct (A) heap ([before? : (-> A A Boolean)] [tree : (Tree A)]) #:type-name Heap)

(define #:forall (A) (empty-heap [before? : (-> A A Boolean)]) : (Heap A)
  (heap before? '()))

(: rank (All (A) (-> (Tree A) Natural)))
(define (rank t) (if (null? t) 0 (node-rank t)))

(: merge (All (A) (-> (-> A A Boolean) (Tree A) (Tree A) (Tree A))))
(define (merge before? a b)
  (match* (a b)
    [('() _) b]
    [(_ '()) a]
    [((node _ x l r) (node _ y _ _))
     (cond
       [(before? y x) (merge before? b a)]
       [else
        (define rest (merge before? r b))
        (if (>= (rank l) (rank rest))
            (node (add1 (rank rest)) x l rest)
            (node (add1 (rank l)) x rest l))])]))

(: insert (All (A) (-> A (Heap A) (Heap A))))
(define (insert x h)
  (match-define (heap before? tree) h)
  (heap before? (merge before? (node 1 x '() '()) tree)))

(: pop (All (A) (-> (Heap A) (Values (Option A) (Heap A)))))
(define (pop h)
  (match (heap-tree h)
    [(node _ x l r) (values x (heap (heap-before? h) (merge (heap-before? h) l r)))]
    [_ (values #f h)]))

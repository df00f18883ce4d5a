#lang typed/racket
;; expect: accept agree
;; Depth-first and breadth-first search over adjacency lists.

(define-type Graph (Listof (Pairof Symbol (Listof Symbol))))

(define roads : Graph
  '((a b c) (b d) (c d e) (d f) (e f) (f) (g a)))

(: neighbours (-> Graph Symbol (Listof Symbol)))
(define (neighbours g v)
  (cond [(assoc v g) => cdr]
        [else '()]))

(: reachable (-> Graph Symbol (Listof Symbol)))
(define (reachable g start)
  (: visit (-> Symbol (Listof Symbol) (Listof Symbol)))
  (define (visit v seen)
    (if (member v seen)
        seen
        (foldl visit (cons v seen) (neighbours g v))))
  (reverse (visit start '())))

(: shortest-path (-> Graph Symbol Symbol (Option (Listof Symbol))))
(define (shortest-path g from to)
  (let search ([paths : (Listof (Listof Symbol)) (list (list from))])
    (cond
      [(empty? paths) #f]
      [(symbol=? (first (first paths)) to) (reverse (first paths))]
      [else
       (define path (first paths))
       (define longer
         (for/list : (Listof (Listof Symbol)) ([next (neighbours g (first path))]
                                               #:unless (memq next path))
           (cons next path)))
       (search (append (rest paths) longer))])))

(reachable roads 'a)
(shortest-path roads 'g 'f)
(shortest-path roads 'f 'a)
(let ([path (shortest-path roads 'a 'e)])
  (if path (length path) 'none))

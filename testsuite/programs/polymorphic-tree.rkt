#lang typed/racket
;; expect: accept agree
;; Map, fold and mirror over a tree of anything.

(struct Leaf ())
(struct (A) Branch ([left : (Tree A)] [item : A] [right : (Tree A)]))
(define-type (Tree A) (U Leaf (Branch A)))

(: tree-map (All (A B) (-> (-> A B) (Tree A) (Tree B))))
(define (tree-map f t)
  (if (Leaf? t)
      t
      (Branch (tree-map f (Branch-left t)) (f (Branch-item t)) (tree-map f (Branch-right t)))))

(: tree-fold (All (A R) (-> (-> R A R R) R (Tree A) R)))
(define (tree-fold combine base t)
  (cond [(Branch? t)
         (combine (tree-fold combine base (Branch-left t))
                  (Branch-item t)
                  (tree-fold combine base (Branch-right t)))]
        [else base]))

(: flatten-tree (All (A) (-> (Tree A) (Listof A))))
(define (flatten-tree t)
  (tree-fold (λ ([l : (Listof A)] [x : A] [r : (Listof A)]) (append l (cons x r)))
             (ann '() (Listof A))
             t))

(: list->tree (All (A) (-> (Listof A) (Tree A))))
(define (list->tree xs)
  (cond [(empty? xs) (Leaf)]
        [else
         (define half (quotient (length xs) 2))
         (Branch (list->tree (take xs half)) (list-ref xs half) (list->tree (drop xs (+ half 1))))]))

(define words (list->tree (list "the" "quick" "brown" "fox" "jumps")))
(flatten-tree words)
(flatten-tree (tree-map string-length words))
(tree-fold (λ ([l : String] [x : String] [r : String]) (string-append "(" l x r ")")) "" words)

#lang typed/racket
;; expect: accept agree
;; Kruskal's minimum spanning tree with union-find.

(define-type Edge (List Integer Integer Natural))

(define parent : (Vectorof Integer) (build-vector 7 (λ ([i : Index]) i)))

(: find! (Integer -> Integer))
(define (find! x)
  (let ([p (vector-ref parent x)])
    (if (= p x)
        x
        (let ([root (find! p)])
          (vector-set! parent x root)
          root))))

(: union! (Integer Integer -> Boolean))
(define (union! a b)
  (let ([ra (find! a)] [rb (find! b)])
    (and (not (= ra rb))
         (begin (vector-set! parent ra rb) #t))))

(: weight (Edge -> Natural))
(define (weight e) (third e))

(define edges : (Listof Edge)
  '((0 1 7) (0 3 5) (1 2 8) (1 3 9) (1 4 7) (2 4 5) (3 4 15) (3 5 6) (4 5 8) (4 6 9) (5 6 11)))

(define chosen
  (filter (λ ([e : Edge]) (union! (first e) (second e)))
          (sort edges (λ ([a : Edge] [b : Edge]) (< (weight a) (weight b))))))

chosen
(foldl + 0 (map weight chosen))
(vector->list (vector-map find! parent))

#lang typed/racket
;; expect: accept agree
;; Decide propositional formulas by trying every assignment.

(define-type Formula
  (U Boolean Symbol (List 'not Formula) (List (U 'and 'or 'implies) Formula Formula)))

(: variables (-> Formula (Listof Symbol)))
(define (variables f)
  (cond [(boolean? f) '()]
        [(symbol? f) (list f)]
        [else (remove-duplicates (append-map variables (cdr f)))]))

(: holds? (-> Formula (Listof Symbol) Boolean))
(define (holds? f true-ones)
  (cond [(boolean? f) f]
        [(symbol? f) (pair? (memq f true-ones))]
        [(eq? (car f) 'not) (not (holds? (cadr f) true-ones))]
        [else
         (let ([a (holds? (cadr f) true-ones)]
               [b (holds? (caddr f) true-ones)])
           (case (car f)
             [(and) (and a b)]
             [(or) (or a b)]
             [else (or (not a) b)]))]))

(: subsets (All (X) (-> (Listof X) (Listof (Listof X)))))
(define (subsets xs)
  (if (null? xs)
      '(())
      (let ([others (subsets (cdr xs))])
        (append others (map (λ ([s : (Listof X)]) (cons (car xs) s)) others)))))

(: classify (-> Formula Symbol))
(define (classify f)
  (define-values (models counterexamples)
    (partition (λ ([s : (Listof Symbol)]) (holds? f s)) (subsets (variables f))))
  (cond [(null? counterexamples) 'valid]
        [(null? models) 'contradictory]
        [else 'satisfiable]))

(classify '(implies (implies (implies p q) p) p))
(classify '(and p (not p)))
(classify '(or (and p q) #f))

#lang typed/racket
;; expect: accept agree
;; Reachability and a topological order, over sets and a table of edges.
(define-type Graph (HashTable Symbol (Setof Symbol)))

(: graph-of (-> (Listof (List Symbol Symbol)) Graph))
(define (graph-of edges)
  (for/fold ([graph : Graph (hash)]) ([edge (in-list edges)])
    (hash-update graph (first edge)
                 (λ ([known : (Setof Symbol)]) (set-add known (second edge)))
                 (λ () (ann (set) (Setof Symbol))))))

(define (sorted [nodes : (Setof Symbol)]) : (Listof Symbol) (sort (set->list nodes) symbol<?))

(define (successors [graph : Graph] [node : Symbol]) : (Setof Symbol)
  (hash-ref graph node (λ () (ann (set) (Setof Symbol)))))

(: reachable (-> Graph (Setof Symbol) (Setof Symbol)))
(define (reachable graph seen)
  (define more
    (for*/set : (Setof Symbol) ([node (in-set seen)] [next (in-set (successors graph node))]) next))
  (if (subset? more seen) seen (reachable graph (set-union seen more))))

(struct visit ([node : Symbol] [done? : Boolean]) #:mutable)

(: order (-> Graph (U (Listof Symbol) String)))
(define (order graph)
  (define visits : (HashTable Symbol visit) (make-hasheq))
  (define result : (Listof Symbol) '())
  (let/ec fail : (U (Listof Symbol) String)
    (: walk (-> Symbol Void))
    (define (walk node)
      (define known (hash-ref visits node #f))
      (cond [(not known)
             (define own (visit node #f))
             (hash-set! visits node own)
             (for-each walk (sorted (successors graph node)))
             (set-visit-done?! own #t)
             (set! result (cons node result))]
            [(not (visit-done? known)) (fail (format "a cycle through ~a" (visit-node known)))]))
    (for-each walk (sort (hash-keys graph) symbol<?))
    result))

(define clothes (graph-of '((shirt tie) (tie jacket) (trousers shoes) (trousers belt) (belt jacket))))
(sorted (reachable clothes (set 'trousers)))
(order clothes)
(order (graph-of '((a b) (b c) (c a))))
(for/sum : Integer ([(node targets) (in-hash clothes)]) (set-count targets))

#lang typed/racket
;; expect: accept agree
;; Shortest distances in a weighted graph.

(struct edge ([from : Index] [to : Index] [weight : Nonnegative-Float]))

(define edges
  (list (edge 0 1 7.0) (edge 0 2 9.0) (edge 0 5 14.0) (edge 1 2 10.0) (edge 1 3 15.0)
        (edge 2 3 11.0) (edge 2 5 2.0) (edge 3 4 6.0) (edge 5 4 9.5)))

(: nearest (-> (Vectorof Float) (Vectorof Boolean) (Option Integer)))
(define (nearest distance done)
  (for/fold ([best : (Option Integer) #f])
            ([i (in-range (vector-length distance))])
    (cond [(vector-ref done i) best]
          [(or (not best) (< (vector-ref distance i) (vector-ref distance best))) i]
          [else best])))

(: dijkstra (-> Natural (Listof edge) Integer (Vectorof Float)))
(define (dijkstra size edges source)
  (define distance : (Vectorof Float) (make-vector size +inf.0))
  (define done : (Vectorof Boolean) (make-vector size #f))
  (vector-set! distance source 0.0)
  (let loop ()
    (define u (nearest distance done))
    (when u
      (vector-set! done u #t)
      (for ([e (in-list edges)] #:when (= (edge-from e) u))
        (define through (+ (vector-ref distance u) (edge-weight e)))
        (vector-set! distance (edge-to e) (min through (vector-ref distance (edge-to e)))))
      (loop)))
  distance)

(for ([d (in-vector (dijkstra 7 edges 0))]
      [i (in-naturals)])
  (printf "to ~a: ~a\n" i (if (= d +inf.0) "unreachable" d)))

#lang typed/racket
;; expect: accept agree
;; Conway's game on a small torus.

(define-type Grid (Vectorof (Vectorof Boolean)))
(define size 6)

(: make-grid (-> (-> Integer Integer Boolean) Grid))
(define (make-grid alive-at?)
  (build-vector size (λ ([r : Integer]) (build-vector size (λ ([c : Integer]) (alive-at? r c))))))

(: cell (-> Grid Integer Integer Boolean))
(define (cell grid r c)
  (vector-ref (vector-ref grid (modulo r size)) (modulo c size)))

(: live-neighbours (-> Grid Integer Integer Integer))
(define (live-neighbours grid r c)
  (for*/fold ([n : Integer 0])
             ([dr '(-1 0 1)] [dc '(-1 0 1)])
    (if (and (not (= 0 dr dc)) (cell grid (+ r dr) (+ c dc))) (+ n 1) n)))

(: tick (-> Grid Grid))
(define (tick grid)
  (make-grid (λ (r c)
               (case (live-neighbours grid r c)
                 [(3) #t]
                 [(2) (cell grid r c)]
                 [else #f]))))

(: show (-> Grid Void))
(define (show grid)
  (for ([row grid])
    (for ([alive row])
      (display (if alive #\# #\.)))
    (newline))
  (newline))

(define glider '((0 1) (1 2) (2 0) (2 1) (2 2)))

(let loop ([grid (make-grid (λ (r c) (if (member (list r c) glider) #t #f)))]
           [generation 0])
  (when (< generation 3)
    (show grid)
    (loop (tick grid) (add1 generation))))

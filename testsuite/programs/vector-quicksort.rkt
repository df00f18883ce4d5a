#lang typed/racket
;; expect: accept agree
;; Sort a vector in place, then search it.

(: swap! (All (A) (-> (Vectorof A) Integer Integer Void)))
(define (swap! v i j)
  (let ([saved (vector-ref v i)])
    (vector-set! v i (vector-ref v j))
    (vector-set! v j saved)))

(: partition! (-> (Vectorof Integer) Integer Integer Integer))
(define (partition! v low high)
  (define pivot (vector-ref v high))
  (define boundary low)
  (for ([j (in-range low high)])
    (when (< (vector-ref v j) pivot)
      (swap! v boundary j)
      (set! boundary (add1 boundary))))
  (swap! v boundary high)
  boundary)

(: quicksort! (-> (Vectorof Integer) Void))
(define (quicksort! v)
  (let recur ([low : Integer 0] [high : Integer (sub1 (vector-length v))])
    (when (< low high)
      (define p (partition! v low high))
      (recur low (- p 1))
      (recur (+ p 1) high))))

(: binary-search (-> (Vectorof Integer) Integer (U Integer #f)))
(define (binary-search v target)
  (let loop ([low 0] [high : Integer (vector-length v)])
    (and (< low high)
         (let* ([mid (quotient (+ low high) 2)]
                [item (vector-ref v mid)])
           (cond [(= item target) mid]
                 [(< item target) (loop (+ mid 1) high)]
                 [else (loop low mid)])))))

(define data : (Vectorof Integer) (vector 33 -7 12 0 99 5 12 41))
(quicksort! data)
data
(binary-search data 41)
(binary-search data 6)

#lang typed/racket/base
;; expect: accept agree
;; The power method on an infinite matrix, in flvectors.
(require racket/flonum racket/fixnum)

(: entry (-> Integer Integer Flonum))
(define (entry i j)
  (fl/ 1.0 (->fl (+ (quotient (* (+ i j) (+ i j 1)) 2) i 1))))

(: times (-> (-> Integer Integer Flonum) FlVector FlVector))
(define (times matrix v)
  (define n (flvector-length v))
  (for/flvector: #:length n ([i (in-range n)])
    (for/fold ([sum : Flonum 0.0]) ([x (in-flvector v)] [j (in-naturals)])
      (fl+ sum (fl* (matrix i j) x)))))

(define (twice [v : FlVector]) : FlVector
  (times (λ (i j) (entry j i)) (times entry v)))

(define (dot [u : FlVector] [v : FlVector]) : Flonum
  (let loop ([i : Fixnum 0] [sum 0.0])
    (if (fx< i (flvector-length u))
        (loop (fx+ i 1) (fl+ sum (fl* (flvector-ref u i) (flvector-ref v i))))
        sum)))

(define-values (u v)
  (for/fold ([u : FlVector (make-flvector 20 1.0)] [v : FlVector (flvector)]) ([_ (in-range 10)])
    (let ([v (twice u)]) (values (twice v) v))))

(flsqrt (fl/ (dot u v) (dot v v)))

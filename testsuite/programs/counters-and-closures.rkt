#lang typed/racket
;; expect: accept agree
;; State hidden in closures and boxes.

(: make-counter (-> (-> Positive-Integer)))
(define (make-counter)
  (define n : Natural 0)
  (lambda ()
    (let ([next (add1 n)])
      (set! n next)
      next)))

(: make-averager (-> (-> Real Real)))
(define (make-averager)
  (let ([total : (Boxof Real) (box 0)]
        [tick (make-counter)])
    (lambda (x)
      (set-box! total (+ x (unbox total)))
      (/ (unbox total) (tick)))))

(: memoize (All (K V) (-> (-> K V) (-> K V))))
(define (memoize f)
  (: table (Listof (Pairof K V)))
  (define table '())
  (lambda (key)
    (define hit (assoc key table))
    (cond [hit (cdr hit)]
          [else (define value (f key))
                (set! table (cons (cons key value) table))
                value])))

(define calls 0)

(: fib (-> Integer Integer))
(define fib
  (memoize (lambda ([n : Integer])
             (set! calls (+ calls 1))
             (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))))

(define average (make-averager))
(average 10)
(average 5)
(average 0.5)
(fib 90)
calls

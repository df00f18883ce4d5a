#lang typed/racket
;; expect: accept agree
;; Customers at one till, with a seeded generator of arrivals.

(define seed : Natural 2024)

(: next-random! (-> Positive-Integer Natural))
(define (next-random! bound)
  (set! seed (modulo (+ (* seed 1103515245) 12345) (expt 2 31)))
  (modulo (quotient seed 65536) bound))

(struct customer ([arrival : Natural] [service : Positive-Integer]))

(: arrivals (-> Natural (Listof customer)))
(define (arrivals n)
  (define clock : Natural 0)
  (for/list ([_ (in-range n)])
    (set! clock (+ clock (next-random! 8)))
    (customer clock (+ 1 (next-random! 6)))))

(: simulate (-> (Listof customer) (Values Integer Integer Integer)))
(define (simulate customers)
  (for/fold ([free-at : Integer 0] [total-wait : Integer 0] [longest : Integer 0])
            ([c (in-list customers)])
    (let* ([start (max free-at (customer-arrival c))]
           [wait (- start (customer-arrival c))])
      (values (+ start (customer-service c)) (+ total-wait wait) (max longest wait)))))

(define-values (closing total longest) (simulate (arrivals 50)))
(printf "closed at ~a\n" closing)
(printf "mean wait ~a, longest ~a\n" (exact->inexact (/ total 50)) longest)
(displayln (real->decimal-string (/ closing 60) 2))

#lang typed/racket/base
;; expect: accept agree
;; The sieve of Eratosthenes, factorisation and Goldbach pairs.

(: sieve (-> Natural (Listof Integer)))
(define (sieve limit)
  (define composite ((inst make-vector Boolean) (+ limit 1) #f))
  (for ([i (in-range 2 (+ 1 (integer-sqrt limit)))])
    (unless (vector-ref composite i)
      (for ([j (in-range (* i i) (+ limit 1) i)])
        (vector-set! composite j #t))))
  (for/list ([i (in-range 2 (+ limit 1))] #:when (not (vector-ref composite i)))
    i))

(: factors (-> Positive-Integer (Listof Integer)))
(define (factors n)
  (let loop ([n : Integer n] [d 2])
    (cond [(= n 1) '()]
          [(> (* d d) n) (list n)]
          [(zero? (remainder n d)) (cons d (loop (quotient n d) d))]
          [else (loop n (+ d 1))])))

(: goldbach (-> Natural (Option (Pairof Integer Integer))))
(define (goldbach n)
  (define primes (sieve n))
  (ormap (lambda ([p : Integer]) (and (memv (- n p) primes) (cons p (- n p))))
         primes))

(sieve 60)
(apply + (sieve 200))
(map factors '(1 360 97 1001))
(goldbach 98)
(goldbach 11)

#lang typed/racket
;; expect: accept agree
;; Streams made of promises: the sieve, and Hamming's numbers.
(struct (A) lazy-list ([head : A] [tail : (Promise (lazy-list A))]))

(: rest-of (All (A) (-> (lazy-list A) (lazy-list A))))
(define (rest-of items) (force (lazy-list-tail items)))

(: count-from (-> Integer (lazy-list Integer)))
(define (count-from n) (lazy-list n (delay (count-from (+ n 1)))))

(: keep (All (A) (-> (-> A Boolean) (lazy-list A) (lazy-list A))))
(define (keep wanted? items)
  (if (wanted? (lazy-list-head items))
      (lazy-list (lazy-list-head items) (delay (keep wanted? (rest-of items))))
      (keep wanted? (rest-of items))))

(: transform (All (A B) (-> (-> A B) (lazy-list A) (lazy-list B))))
(define (transform f items)
  (lazy-list (f (lazy-list-head items)) (delay (transform f (rest-of items)))))

(: prefix (All (A) (-> (lazy-list A) Natural (Listof A))))
(define (prefix items n)
  (for/fold ([taken : (Listof A) '()] [items : (lazy-list A) items] #:result (reverse taken))
            ([_ (in-range n)])
    (values (cons (lazy-list-head items) taken) (rest-of items))))

(: sieve (-> (lazy-list Integer) (lazy-list Integer)))
(define (sieve items)
  (define p (lazy-list-head items))
  (lazy-list p (delay (sieve (keep (λ ([n : Integer]) (not (zero? (remainder n p)))) (rest-of items))))))

(: merge (-> (lazy-list Integer) (lazy-list Integer) (lazy-list Integer)))
(define (merge a b)
  (define-values (x y) (values (lazy-list-head a) (lazy-list-head b)))
  (cond [(< x y) (lazy-list x (delay (merge (rest-of a) b)))]
        [(> x y) (lazy-list y (delay (merge a (rest-of b))))]
        [else (lazy-list x (delay (merge (rest-of a) (rest-of b))))]))

(: hamming (lazy-list Integer))
(define hamming
  (lazy-list 1 (delay (let ([times (λ ([k : Integer]) (transform (λ ([n : Integer]) (* k n)) hamming))])
                        (merge (times 2) (merge (times 3) (times 5)))))))

(prefix (sieve (count-from 2)) 12)
(prefix hamming 15)

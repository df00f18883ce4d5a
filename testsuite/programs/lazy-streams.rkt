#lang typed/racket
;; expect: accept agree
;; Infinite streams from thunks.

(define-type (Stream A) (Pairof A (-> (Stream A))))

(: tail (All (A) (-> (Stream A) (Stream A))))
(define (tail s) ((cdr s)))

(: iterate (All (A) (-> (-> A A) A (Stream A))))
(define (iterate f x) (cons x (λ () (iterate f (f x)))))

(: keep (All (A) (-> (-> A Boolean) (Stream A) (Stream A))))
(define (keep wanted? s)
  (if (wanted? (car s))
      (cons (car s) (λ () (keep wanted? (tail s))))
      (keep wanted? (tail s))))

(: prefix (All (A) (-> (Stream A) Natural (Listof A))))
(define (prefix s n)
  (if (= n 0) '() (cons (car s) (prefix (tail s) (- n 1)))))

(: sift (-> (Stream Integer) (Stream Integer)))
(define (sift s)
  (define p (car s))
  (cons p (λ () (sift (keep (λ ([n : Integer]) (not (zero? (modulo n p)))) (tail s))))))

(: fibonacci (-> Natural Natural (Stream Natural)))
(define (fibonacci a b) (cons a (λ () (fibonacci b (+ a b)))))

(prefix (sift ((inst iterate Integer) add1 2)) 12)
(prefix (fibonacci 0 1) 15)
(prefix (iterate (λ ([s : String]) (string-append s "ab")) "") 4)

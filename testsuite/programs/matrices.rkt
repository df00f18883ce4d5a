#lang typed/racket
;; expect: accept agree
;; Matrices as lists of rows, with exact entries.

(define-type Row (Listof Exact-Rational))
(define-type Matrix (Listof Row))

(: dot (-> Row Row Exact-Rational))
(define (dot u v)
  (for/sum : Exact-Rational ([a u] [b v]) (* a b)))

(: transpose (-> Matrix Matrix))
(define (transpose m)
  (if (null? (car m))
      '()
      (cons (map (λ ([row : Row]) (car row)) m)
            (transpose (map (λ ([row : Row]) (cdr row)) m)))))

(: multiply (-> Matrix Matrix Matrix))
(define (multiply a b)
  (define columns (transpose b))
  (map (λ ([row : Row]) (map (λ ([column : Row]) (dot row column)) columns)) a))

(: add (-> Matrix Matrix Matrix))
(define (add a b)
  (map (λ ([r : Row] [s : Row]) (map + r s)) a b))

(: without (All (A) (-> (Listof A) Integer (Listof A))))
(define (without xs i) (append (take xs i) (list-tail xs (+ i 1))))

(: determinant (-> Matrix Exact-Rational))
(define (determinant m)
  (if (empty? m)
      1
      (for/fold ([sum : Exact-Rational 0]) ([x (first m)] [j (in-naturals)])
        (+ sum (* (if (even? j) x (- x))
                  (determinant (map (λ ([row : Row]) (without row j)) (rest m))))))))

(define hilbert : Matrix
  (build-list 3 (λ ([i : Index]) (build-list 3 (λ ([j : Index]) (/ 1 (+ i j 1)))))))

hilbert
(determinant hilbert)
(multiply '((1 2) (3 4)) '((0 1) (1 0)))
(add hilbert (transpose hilbert))

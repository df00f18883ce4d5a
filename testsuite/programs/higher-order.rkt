#lang typed/racket
;; expect: accept agree
;; Composition, currying, and functions of several arities.

(: pipe (All (A B C) (-> (-> A B) (-> B C) (-> A C))))
(define (pipe f g) (λ (x) (g (f x))))

(: curry2 (All (A B C) (-> (-> A B C) (-> A (-> B C)))))
(define (((curry2 f) a) b) (f a b))

(: repeated (∀ (A) (→ (→ A A) Natural (→ A A))))
(define (repeated f n)
  (if (zero? n) (λ (x) x) (compose f (repeated f (sub1 n)))))

(: zip (All (A B) (-> (Listof A) (Listof B) (Listof (Pairof A B)))))
(define (zip as bs) (map (inst cons A B) as bs))

(: interval (case-> (-> Integer (Listof Integer)) (-> Integer Integer (Listof Integer))))
(define interval
  (case-lambda
    [(to) (interval 0 to)]
    [(from to) (if (>= from to) '() (cons from (interval (add1 from) to)))]))

(: sum-of-squares (-> Integer * Integer))
(define (sum-of-squares . ns)
  (foldl (λ ([n : Integer] [sum : Integer]) (+ sum (* n n))) 0 ns))

(define-type Church (All (X) (-> (-> X X) X X)))
(: two Church)
(define (two f x) (f (f x)))
(: doubled (-> Church Church))
(define ((doubled n) f x) (n f (n f x)))

(define width (pipe symbol->string string-length))
(map width '(a bb ccc))
(((curry2 (λ ([s : String] [i : Integer]) (string-ref s i))) "typed") 2)
((repeated (λ ([n : Integer]) (* n 2)) 10) 1)
(zip (interval 3) '(x y z))
(apply sum-of-squares 10 (interval 1 4))
((doubled two) (λ ([s : String]) (string-append s "!")) "four")

#lang typed/scheme
;; expect: accept agree
;; A priority queue, in the older spelling of the language.

(define-struct: heap ([rank : Integer] [top : Real] [left : Heap] [right : Heap]))
(define-type Heap (U heap #f))

(define: (rank [h : Heap]) : Integer
  (if h (heap-rank h) 0))

(define: (join [x : Real] [a : Heap] [b : Heap]) : heap
  (if (>= (rank a) (rank b))
      (make-heap (+ (rank b) 1) x a b)
      (make-heap (+ (rank a) 1) x b a)))

(define: (meld [a : Heap] [b : Heap]) : Heap
  (cond [(not a) b]
        [(not b) a]
        [(<= (heap-top a) (heap-top b))
         (join (heap-top a) (heap-left a) (meld (heap-right a) b))]
        [else (meld b a)]))

(define: (heap-sort [xs : (Listof Real)]) : (Listof Real)
  (let: drain : (Listof Real)
    ([h : Heap (foldl (lambda: ([x : Real] [h : Heap]) (meld (join x #f #f) h)) #f xs)])
    (if (heap? h)
        (cons (heap-top h) (drain (meld (heap-left h) (heap-right h))))
        null)))

(heap-sort (list 3 1/2 -4.25 10 0 7))
(heap-sort null)

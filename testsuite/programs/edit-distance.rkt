#lang typed/racket
;; expect: accept agree
;; Two dynamic programs on strings.

(: edit-distance (-> String String Natural))
(define (edit-distance a b)
  (define width (add1 (string-length b)))
  (define table : (Vectorof Natural) (make-vector (* (add1 (string-length a)) width) 0))
  (define (at [i : Integer] [j : Integer]) (vector-ref table (+ (* i width) j)))
  (for* ([i (in-range (add1 (string-length a)))]
         [j (in-range width)])
    (vector-set! table (+ (* i width) j)
                 (cond [(= i 0) (abs j)]
                       [(= j 0) (abs i)]
                       [(char=? (string-ref a (- i 1)) (string-ref b (- j 1))) (at (- i 1) (- j 1))]
                       [else (+ 1 (min (at (- i 1) j) (at i (- j 1)) (at (- i 1) (- j 1))))])))
  (at (string-length a) (string-length b)))

(: common-subsequence (-> (Listof Char) (Listof Char) (Listof Char)))
(define (common-subsequence xs ys)
  (cond [(or (empty? xs) (empty? ys)) empty]
        [(equal? (first xs) (first ys))
         (cons (first xs) (common-subsequence (rest xs) (rest ys)))]
        [else
         (let ([left (common-subsequence (rest xs) ys)]
               [right (common-subsequence xs (rest ys))])
           (if (> (length left) (length right)) left right))]))

(edit-distance "kitten" "sitting")
(edit-distance "" "abc")
(list->string (common-subsequence (string->list "thistle") (string->list "testing")))

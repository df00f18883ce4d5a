#lang typed/racket/base
;; expect: accept agree
;; Merge sort and insertion sort, for any order.

(: merge (All (a) (-> (Listof a) (Listof a) (-> a a Boolean) (Listof a))))
(define (merge xs ys before?)
  (cond [(null? xs) ys]
        [(null? ys) xs]
        [(before? (car ys) (car xs)) (cons (car ys) (merge xs (cdr ys) before?))]
        [else (cons (car xs) (merge (cdr xs) ys before?))]))

(: halve (All (a) (-> (Listof a) (Values (Listof a) (Listof a)))))
(define (halve xs)
  (if (or (null? xs) (null? (cdr xs)))
      (values xs '())
      (let-values ([(odds evens) (halve (cddr xs))])
        (values (cons (car xs) odds) (cons (cadr xs) evens)))))

(: merge-sort (All (a) (-> (Listof a) (-> a a Boolean) (Listof a))))
(define (merge-sort xs before?)
  (cond [(<= (length xs) 1) xs]
        [else
         (define-values (left right) (halve xs))
         (merge (merge-sort left before?) (merge-sort right before?) before?)]))

(define #:forall (a) (insertion-sort [xs : (Listof a)] [before? : (-> a a Boolean)]) : (Listof a)
  (define (insert [x : a] [sorted : (Listof a)]) : (Listof a)
    (if (or (null? sorted) (before? x (car sorted)))
        (cons x sorted)
        (cons (car sorted) (insert x (cdr sorted)))))
  (foldr insert '() xs))

(define numbers : (Listof Integer) '(5 -3 9 1 4 1 8))
(merge-sort numbers <)
(insertion-sort numbers >)
((inst merge-sort String) '("pear" "apple" "fig") string<?)
(equal? (merge-sort numbers <) (sort numbers <))
